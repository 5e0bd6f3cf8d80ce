import { GenerateError } from "../../diagnostics.js";
import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { PagingOverride } from "../overrides.js";
import type { Operation } from "../types.js";
import { cursorRules, lastItemCursor, nextCursor } from "./by-cursor.js";
import { linkField, linkRules, selectors } from "./by-link.js";
import type { Clues } from "./clues.js";
import { CURSOR, OFFSET, PAGE } from "./conventions.js";
import { type Field, fieldAt, kindOf } from "./fields.js";
import { type Input, otherInputs } from "./inputs.js";

const PARTS = { header: "headers", body: "body" } as const;

function fail(read: Operation, problem: string): never {
  throw new GenerateError("bad-override", `The config's paging for ${read.key} ${problem}.`);
}

/** The field of the response that the config names. */
export function configuredField(read: Operation, dotted: string): Field {
  const field = fieldAt(read.data, dotted);
  return "path" in field
    ? field
    : fail(read, `names the field "${dotted}", but there is only ${field.known.join(", ")}`);
}

/** A field of an object goes by `page.size` or `page[size]`, or by `size` where nothing else does. */
function configuredInput(read: Operation, inputs: Input[], name: string): Input {
  const input =
    inputs.find((each) => each.name === name || each.key === name) ??
    inputs.find(({ key, within }) => key === `${within}[${name}]`);
  if (input) return input;
  // An object that declares no fields may have any.
  const [, parent, field] = /^(.+?)[.[]([^.[\]]+)]?$/.exec(name) ?? [];
  const object = inputs.find((each) => each.name === parent && /object|unknown/.test(kindOf(each)));
  if (object && !inputs.some(({ within }) => within === object.key))
    return { ...object, key: `${object.key}[${field}]`, within: object.key, schema: { kind: "unknown" } };
  const known = inputs.map((each) => each.name).join(", ") || "none";
  return fail(read, `names the query parameter "${name}", but it has ${known}`);
}

/** The paging that the config asks for. What it leaves out is detected; what it gets wrong is an error. */
export function configuredPaging(read: Operation, clues: Clues, override: PagingOverride): Paging {
  const { style } = override;
  const inputs = style === "link" ? clues.query : [...clues.query, ...otherInputs(read)];
  const [named, namedSize] = [override.param, override.size].map((name) =>
    name === undefined ? undefined : configuredInput(read, inputs, name),
  );
  const next = override.next === undefined ? undefined : configuredField(read, override.next).path;
  if (style === "link") {
    const rules = linkRules(clues, named ? [named] : selectors(clues), next ?? linkField(clues)?.path);
    return { ...rules, sizeParam: namedSize?.key };
  }

  const parameter =
    named ??
    clues.parameters({ cursor: CURSOR, page: PAGE, offset: OFFSET }[style], /^(?!object)/)[0] ??
    fail(read, `needs "param", the query parameter that selects a page`);
  const size = namedSize ?? clues.size;
  const place = { in: PARTS[parameter.in as keyof typeof PARTS], sizeParam: size?.key };
  if (style !== "cursor") {
    if (!read.list) fail(read, `needs "items", the path of the list`);
    return { ...clues.counting(style, parameter, size), ...place };
  }
  const rules = { ...cursorRules(clues, parameter), ...place };
  const cursor = next ?? nextCursor(clues, parameter)?.path;
  if (cursor) return { ...rules, next: cursor };
  return {
    ...rules,
    itemCursor: lastItemCursor(clues) ?? fail(read, `needs "next", the path of the next cursor`),
  };
}
