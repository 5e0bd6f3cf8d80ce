import type { EditRules } from "../../runtime/react/writes/edit-body.js";
import { fits } from "../invalidation/resources.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Property, Schema } from "../schema/types.js";
import type { Operation, RequestBody } from "../types.js";

/** The most nested objects that are searched for read-only fields. Schemas may all reach each other. */
const MOST_OBJECTS = 100;

const isReadOnly = ({ schema }: Property): boolean => flatten(schema).readOnly === true;

/** An array's items, or any other schema itself; flattened. */
function elementOf(schema: Schema): Schema {
  const flat = flatten(schema);
  return flat.kind === "array" ? flatten(flat.items) : flat;
}

/** Whether what is read can be sent back: not where a read gives `owner: User` and the write takes its name. */
function canSendBack(read: Schema, written: Schema): boolean {
  const kinds = (of: (schema: Schema) => Schema): string[] =>
    [of(read), of(written)].map(({ kind }) =>
      /^(object|array|unknown|union|binary)$/.test(kind) ? kind : "scalar",
    );
  const agree = ([a, b]: string[]): boolean =>
    a === b || [a, b].some((kind) => kind === "unknown" || kind === "union");
  return agree(kinds(flatten)) && agree(kinds(elementOf));
}

/** The nested fields that a read has and a body does not take, shallowest first. */
function readOnlyPaths(roots: [path: string[], read: Schema, written: Schema][]): string[][] {
  const paths: string[][] = [];
  const queue = roots.filter(([, read]) => elementOf(read).kind === "object");
  for (const [index, [path, read, written]] of queue.entries()) {
    if (index === MOST_OBJECTS) break;
    const body = elementOf(written);
    const accepted = new Map(propertiesOf(body).map((property) => [property.name, property]));
    const isOpen =
      body.kind !== "object" || accepted.size === 0 || (body.additional && body.additional.kind !== "never");
    for (const property of propertiesOf(elementOf(read))) {
      const twin = accepted.get(property.name);
      const at = [...path, property.name];
      if (twin ? isReadOnly(twin) : !isOpen || isReadOnly(property)) paths.push(at);
      else if (twin && at.length < 5 && elementOf(property.schema).kind === "object") {
        queue.push([at, property.schema, twin.schema]);
      }
    }
  }
  return paths;
}

/** A choice of objects as one object: the fields of all, required where every one requires them. */
function anyVariant(schema: Schema): Schema {
  const flat = flatten(schema);
  if (flat.kind !== "union" || flat.members.some((member) => flatten(member).kind !== "object")) return flat;
  const all = flat.members.flatMap(propertiesOf);
  const properties = [...new Map(all.map((property) => [property.name, property])).values()].map(
    (property) => ({
      ...property,
      required:
        all.filter(({ name, required }) => required && name === property.name).length === flat.members.length,
    }),
  );
  return { kind: "object", properties };
}

function formatOf({ method }: Operation, { mediaType, schema }: RequestBody): EditRules["format"] {
  if (method === "PUT") return "whole";
  if (mediaType.includes("merge-patch")) return "merge-patch";
  const isList = flatten(schema).kind === "array";
  const names = propertiesOf(elementOf(schema)).map(({ name }) => name);
  // Some frameworks declare the JSON Patch media type for every JSON body.
  const isPatch =
    names.length > 0
      ? isList && names.includes("op") && names.includes("path")
      : mediaType.includes("json-patch");
  return isPatch || (mediaType.includes("json-patch") && names.includes("operations"))
    ? "json-patch"
    : "partial";
}

/** How a read's data becomes a write's body; nothing where the body is some other thing than that data. */
export function bodyRules(read: Operation, write: Operation): EditRules | undefined {
  const { body } = write;
  if (!body || !/^(json|form|multipart)$/.test(body.format)) return undefined;
  const format = formatOf(write, body);
  const data = flatten(read.data);
  const written = data.kind === "object" ? anyVariant(body.schema) : flatten(body.schema);
  const withReadOnly = (rules: EditRules, paths: string[][]): EditRules =>
    paths.length > 0 ? { ...rules, readOnly: paths } : rules;

  if (
    data.kind !== "object" ||
    written.kind !== "object" ||
    written.properties.length === 0 ||
    format === "json-patch"
  ) {
    const isComposite =
      data.kind === "object" || data.kind === "union" || (data.kind === "array" && format !== "partial");
    const isFreeForm =
      format === "json-patch" ||
      (data.kind === "object" &&
        /^(object|unknown)$/.test(written.kind) &&
        propertiesOf(written).length === 0);
    if (!isComposite || !(isFreeForm || fits(read.data, body.schema))) return undefined;
    return withReadOnly({ format }, readOnlyPaths([[[], data, data]]));
  }

  const readable = new Map(data.properties.map(({ name, schema }) => [name, schema]));
  const shared: [string[], Schema, Schema][] = [];
  const required: string[] = [];
  for (const property of written.properties) {
    if (isReadOnly(property)) continue;
    const { name, schema } = property;
    const source = readable.get(name);
    const isRequired = property.required && format !== "merge-patch";
    if (source && canSendBack(source, schema)) {
      shared.push([[name], source, schema]);
      if (isRequired && format === "partial") required.push(name);
      // The request would be refused, or a PUT would clear the field.
    } else if (isRequired || (source && format === "whole")) return undefined;
  }
  const accepted = new Set(written.properties.filter((each) => !isReadOnly(each)).map(({ name }) => name));
  // `{ status, data: Bill }` shares a `status` with a bill by chance.
  const isEnvelope = data.properties.some(
    ({ name, schema }) =>
      !accepted.has(name) &&
      propertiesOf(schema).filter((each) => accepted.has(each.name)).length > shared.length,
  );
  if (shared.length === 0 || isEnvelope || (format === "whole" && shared.length * 2 < accepted.size))
    return undefined;
  if (written.additional && written.additional.kind !== "never") {
    return withReadOnly(
      { format, ...(required.length > 0 && { required }) },
      readOnlyPaths([[[], data, written]]),
    );
  }
  const fields = shared.flatMap(([path]) => path);
  return withReadOnly({ format, fields, ...(required.length > 0 && { required }) }, readOnlyPaths(shared));
}
