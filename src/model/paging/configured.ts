import type { Paging } from "../../runtime/query/infinite-paging.js";
import { keysOf } from "../../runtime/query/value-at.js";
import { bodyInputs, headerInputs, type Input, queryInputs } from "../operation/inputs.js";
import { overrideError, type PagingOverride } from "../overrides.js";
import { configuredField } from "../resources/index.js";
import { CURSOR, OFFSET, PAGE } from "../resources/vocabulary.js";
import { fieldAt, kindOf } from "../schema/fields.js";
import { isKind } from "../schema/is-kind.js";
import type { Operation } from "../types.js";
import { cursorRules, findNextCursorField, lastItemCursor } from "./by-cursor.js";
import { findNextLinkField, linkRules, pageSelectors } from "./by-link.js";
import { Candidates } from "./candidates.js";

function fail(read: Operation, problem: string): never {
  throw overrideError(`The config's paging for ${read.key} ${problem}.`);
}

/** The input that the config names. A field of an object is `page.size` or `page[size]`, or `size` if no parameter has that name. */
function configuredInput(read: Operation, inputs: Input[], name: string): Input {
  const input =
    inputs.find((each) => each.name === name || each.key === name) ??
    inputs.find(({ key, within }) => key === `${within}[${name}]`);
  if (input) return input;
  // Inputs leave out deeper fields, and an object that declares no fields may have any.
  const object = inputs.find((each) => [".", "["].some((mark) => name.startsWith(each.name + mark)));
  const path = keysOf(name.slice(object?.name.length)).join(".").replace(/^\./, "");
  const field =
    object && isKind(kindOf(object), "object", "unknown") ? fieldAt(object.schema, path) : undefined;
  if (object && field && "path" in field) {
    const key = object.key + field.path.map((each) => `[${each}]`).join("");
    return { ...object, key, within: object.key, schema: field.schema };
  }
  const known = inputs.map((each) => each.name).join(", ") || "none";
  return fail(read, `names the parameter "${name}", but it has ${known}`);
}

/** The paging that the config asks for. What it leaves out is detected; what it gets wrong is an error. */
export function configuredPaging(read: Operation, override: PagingOverride): Paging {
  const { style } = override;
  const [query, body] = [queryInputs(read), bodyInputs(read)];
  const inputs = style === "link" ? query : [...query, ...headerInputs(read), ...body];
  const candidates = new Candidates(read, style === "link" ? query : [...query, ...body]);
  const [named, namedSize] = [override.param, override.size].map((name) =>
    name === undefined ? undefined : configuredInput(read, inputs, name),
  );
  const next = override.next === undefined ? undefined : configuredField(read, override.next).path;
  if (style === "link") {
    const rules = linkRules(
      candidates,
      named ? [named] : pageSelectors(candidates),
      next ?? findNextLinkField(candidates)?.path,
    );
    return { ...rules, sizeParam: namedSize?.key };
  }

  const values = candidates.inputs.filter((each) => kindOf(each) !== "object");
  const parameter =
    named ??
    new Candidates(read, values).parameters({ cursor: CURSOR, page: PAGE, offset: OFFSET }[style])[0] ??
    fail(read, `needs "param", the parameter that selects a page`);
  const size = namedSize ?? candidates.size;
  if (style !== "cursor") {
    if (!read.list) fail(read, `needs "items", the path of the list`);
    return { ...candidates.countingRules(style, parameter, size), ...(next && { nextNumber: next }) };
  }
  const rules = { ...cursorRules(candidates, parameter), sizeParam: size?.key };
  const cursor = next ?? findNextCursorField(candidates, parameter)?.path;
  if (cursor) return { ...rules, next: cursor };
  return {
    ...rules,
    itemCursor: lastItemCursor(candidates) ?? fail(read, `needs "next", the path of the next cursor`),
  };
}
