// Which field of a resource is its id.
import { cached } from "../cached.js";
import { fieldsOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { Property, Schema } from "../schema/types.js";
import { ID_FIELD, plainName, stemOf, TITLE_FIELD } from "./vocabulary.js";

/** The noun whose id a field holds: `owner` for `ownerId`. */
export const nounOfId = (name: string): string | undefined =>
  /.id$/i.test(name) ? stemOf(name.slice(0, -2)) : undefined;

const identifyingFieldsIn = cached((fields: Property[]) => {
  const ids = fields.map(({ name }) => name).filter((name) => /id$|^pk$/i.test(name));
  const id = ids.find((name) => plainName(name) === "id") ?? ids.find((name) => ID_FIELD.test(name));
  return { ids, id, hasTitle: fields.some(({ name }) => TITLE_FIELD.test(name)) };
});

/** `id`, or else another usual name such as `pk`. Where the object is known to be a `noun`, also `petId`. */
export function idFieldOf(schema: Schema, noun?: string): string | undefined {
  const { id, ids } = identifyingFieldsIn(fieldsOf(schema));
  return id ?? (noun ? ids.find((name) => nounOfId(name) === noun) : undefined);
}

/** Whether an object is one resource, and no envelope or page: it has an id or a name of its own. */
export const hasIdentity = (schema: Schema, noun?: string): boolean =>
  identifyingFieldsIn(fieldsOf(schema)).hasTitle || idFieldOf(schema, noun) !== undefined;

/** The field that holds the value of a path `parameter`. `nouns` are what the item is called: by its path, and by its schema. */
export function keyFieldOf(fields: Property[], parameter: string, nouns: string[]): string | undefined {
  const wanted = plainName(parameter);
  const names = fields
    .filter(
      ({ name, schema }) =>
        wanted.endsWith(plainName(name)) && isKind(flatten(schema).kind, "string", "number"),
    )
    .map(({ name }) => name);
  // `{petId}` is the `id` of a pet, but `{ownerId}` under `/pets` is not.
  const isShortForm = (name: string): boolean => {
    const prefix = wanted.slice(0, -name.length).replace(/y$/, "");
    return name !== "" && nouns.some((each) => plainName(each).includes(prefix));
  };
  return (
    names.find((name) => plainName(name) === wanted) ?? names.find((name) => isShortForm(plainName(name)))
  );
}
