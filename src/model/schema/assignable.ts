import { namedOf } from "./fields.js";
import type { Schema } from "./types.js";

/** Whether every value of `given` is one of `wanted`, as far as can be told without opening named schemas. */
export function isAssignable(given: Schema, wanted: Schema): boolean {
  if (given === wanted) return true;
  if (wanted.kind === "union" && wanted.members.some((member) => isAssignable(given, member))) return true;
  if (given.kind === "ref" || wanted.kind === "ref") return namedOf(given) === namedOf(wanted);
  if (given.kind === "array" && wanted.kind === "array") return isAssignable(given.items, wanted.items);
  if (given.kind === "object" && wanted.kind === "object") {
    const others = wanted.properties;
    return (
      given.properties.length === others.length &&
      given.properties.every(({ name, schema }) =>
        others.some((other) => other.name === name && isAssignable(schema, other.schema)),
      )
    );
  }
  if ("members" in given) {
    const others = wanted.kind === given.kind ? wanted.members : [];
    return (
      given.members.length === others.length &&
      given.members.every((each, at) => isAssignable(each, others[at] as Schema))
    );
  }
  return given.kind === wanted.kind;
}
