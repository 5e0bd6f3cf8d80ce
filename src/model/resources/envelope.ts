// What a response or a body has around its resource or its list.
import { type Field, fieldsOf, kindOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Property, Schema } from "../schema/types.js";
import { idFieldOf } from "./ids.js";
import { plainName, STATUS_FIELD, stemOf } from "./vocabulary.js";

/** The one field that holds an object, if all the others are status fields such as `code` and `message`. */
export function onlyPayloadOf(fields: Property[]): Property | undefined {
  const [only, other] = fields.filter(({ name }) => !STATUS_FIELD.test(plainName(name)));
  return only && !other && kindOf(only) === "object" && fieldsOf(only.schema).length > 0 ? only : undefined;
}

/** The resource in an object: under `data`, under its `noun`, or as the only payload. Otherwise the object itself. */
export function unwrap(schema: Schema, noun: string): Field {
  const fields = idFieldOf(schema) ? [] : fieldsOf(schema);
  const only = onlyPayloadOf(fields);
  const inner = fields.find(
    (field) =>
      kindOf(field) === "object" &&
      (/^(data|result)$/i.test(field.name) ||
        (stemOf(field.name) === noun && !STATUS_FIELD.test(plainName(field.name))) ||
        (field === only && idFieldOf(field.schema))),
  );
  return inner ? { path: [inner.name], schema: inner.schema } : { path: [], schema };
}

/** False for a schema with only status fields and untyped ones. Many APIs answer everything with `{ code, message, data: any }`. */
export function describesResource(schema: Schema): boolean {
  const flat = flatten(schema);
  if (flat.kind === "union") return fieldsOf(flat).length > 0;
  return propertiesOf(flat).some((field) => {
    const value = flatten(field.schema);
    if (value.kind === "object") return value.properties.length > 0;
    const name = plainName(field.name);
    return value.kind !== "unknown" && !STATUS_FIELD.test(name) && !/^(type|result|timestamp)$/.test(name);
  });
}

const PAGING_OBJECT =
  /^(meta|metadata|responsemetadata|links?|cursors?|info|next(page)?|prev(ious)?|pag(e|es|ing|ination)\w*)$/;

/** The scalars beside a list and in its paging objects, outermost first. */
export function envelopeFields(schema: Schema, list: Field | undefined): Field[] {
  const fields: Field[] = [];
  const objects: Field[] = [{ path: [], schema }];
  for (const { path, schema: parent } of objects) {
    for (const property of fieldsOf(parent)) {
      const field = { path: [...path, property.name], schema: flatten(property.schema) };
      const kind = kindOf(field);
      const leadsToList = list?.path[path.length] === property.name;
      if (kind === "array") continue;
      if (kind !== "object") fields.push(field);
      else if (path.length < 2 && (leadsToList || PAGING_OBJECT.test(plainName(property.name))))
        objects.push(field);
    }
  }
  return fields;
}
