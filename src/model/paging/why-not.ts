// Why a read was not found to be paged, and the config that comes nearest to paging it.
import { bodyInputs, type Input, queryInputs } from "../operation/inputs.js";
import type { PagingOverride } from "../overrides.js";
import { envelopeFields } from "../resources/envelope.js";
import { CURSOR, OFFSET, PAGE } from "../resources/vocabulary.js";
import { fieldsOf, kindOf } from "../schema/fields.js";
import { isKind } from "../schema/is-kind.js";
import type { Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { isOtherOffset } from "./by-count.js";
import { isDate } from "./by-link.js";
import { Candidates } from "./candidates.js";

const quoted = (inputs: Input[]): string => inputs.map(({ name }) => `"${name}"`).join(", ");

/** The dotted paths of the lists in an object, and in the objects that it holds. */
const listsIn = (schema: Schema, depth = 2): string[] =>
  fieldsOf(schema).flatMap((field) => {
    if (kindOf(field) === "array") return field.name;
    return depth > 1 ? listsIn(field.schema, depth - 1).map((path) => `${field.name}.${path}`) : [];
  });

function findReason({ read, inputs }: Candidates, counters: Input[], cursor: Input | undefined): string {
  const [counter] = counters;
  if (read.method === "HEAD") return "a HEAD has no response body";
  if (!counter) {
    if (cursor) return `no field of the response is named like the next value of "${cursor.name}"`;
    const parameters = inputs.length > 0 ? `none of ${quoted(inputs)} is` : "no parameter is";
    return `${parameters} named like a page, an offset or a cursor`;
  }
  if (!read.list) return "the response has no main list";
  if (counters.length > 1) return `any of ${quoted(counters)} could select a page`;
  if (kindOf(counter) !== "number") return `"${counter.name}" is not known to be a number`;
  return isOtherOffset(counter)
    ? `the description of "${counter.name}" speaks of page numbers, time zones or bytes`
    : `an offset such as "${counter.name}" also needs a page size, a total or a flag such as has_more`;
}

/** Where a parameter's name does not tell its style, its type does. A `Link` header needs nothing of the spec. */
function suggest(read: Operation, parameter: Input | undefined): PagingOverride {
  const items = read.list ? read.list.path.join(".") || undefined : listsIn(read.data)[0];
  const byLink: PagingOverride = { style: "link", items };
  if (!parameter) return byLink;
  const isNamed = (name: RegExp): boolean => parameter.plain.some((each) => name.test(each));
  const param = parameter.name;
  if (isNamed(PAGE) || isNamed(OFFSET) || kindOf(parameter) === "number")
    return read.list || items ? { style: isNamed(PAGE) ? "page" : "offset", param, items } : byLink;
  const paths = envelopeFields(read.data, read.list)
    .filter((field) => isKind(kindOf(field), "string", "number"))
    .map(({ path }) => path.join("."));
  const next = paths.find((path) => /next|cursor|token|marker/i.test(path)) ?? paths[0];
  return next ? { style: "cursor", param, next, items } : byLink;
}

export function whyNotPaged(read: Operation): { reason: string; suggestion: PagingOverride } {
  const inputs = [...queryInputs(read), ...bodyInputs(read)].filter(
    (input) => !isKind(kindOf(input), "object", "array", "boolean") && !isDate(input),
  );
  const candidates = new Candidates(read, inputs);
  const counters = [...candidates.parameters(PAGE), ...candidates.parameters(OFFSET)];
  const [cursor] = candidates.parameters(CURSOR);
  const others = read.list ? inputs.filter((input) => input !== candidates.size) : [];
  const other = others.find((input) => kindOf(input) === "number") ?? others[0];
  return {
    reason: findReason(candidates, counters, cursor),
    suggestion: suggest(read, counters[0] ?? cursor ?? other),
  };
}
