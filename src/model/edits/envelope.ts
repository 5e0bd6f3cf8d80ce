import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { onlyPayloadOf } from "../resources/envelope.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { Property, Schema } from "../schema/types.js";
import { mergeVariants, writableFieldsOf } from "./schemas.js";

const requiredIn = (path: string[], schema: Schema): string[][] =>
  writableFieldsOf(mergeVariants(schema)).flatMap(({ name, required }) =>
    required ? [[...path, name]] : [],
  );

/** Where both the read and the body wrap the resource alike: `{ ticket }`, or JSON:API's `{ data: { attributes } }`. */
export function envelopeOf(data: Schema, fields: Property[], isMerged: boolean): EditRules["envelope"] {
  const wrapper = onlyPayloadOf(fields);
  const source = onlyPayloadOf(propertiesOf(data));
  if (!wrapper || wrapper.name !== source?.name) return undefined;
  const root = [wrapper.name];
  const given = new Set(propertiesOf(mergeVariants(source.schema)).map(({ name }) => name));
  const inner = propertiesOf(mergeVariants(wrapper.schema));
  const parts = inner.filter(
    ({ name, schema }) =>
      /^(attributes|relationships)$/.test(name) && isKind(flatten(schema).kind, "object", "unknown"),
  );
  const isJsonApi = parts.length > 0 && given.has("type");
  const wrappers = [{ path: root, schema: wrapper.schema }];
  if (isJsonApi) wrappers.push(...parts.map(({ name, schema }) => ({ path: [...root, name], schema })));
  const paths = wrappers.map(({ path }) => path);
  const demanded = isMerged ? [] : wrappers.flatMap(({ path, schema }) => requiredIn(path, schema));
  const identity = isJsonApi
    ? ["type", "id"].filter((name) => given.has(name)).map((name) => [...root, name])
    : [];
  const required = [
    ...new Map([...identity, ...demanded].map((path) => [path.join(), path])).values(),
  ].filter((path) => !paths.some((each) => each.join() === path.join()));
  return { wrappers: paths, ...(required.length > 0 && { required }) };
}
