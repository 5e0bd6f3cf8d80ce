import type { Paging } from "../../runtime/query/infinite-paging.js";
import { type Input, otherInputs } from "../operation/inputs.js";
import { overrideError, type PagingOverride } from "../overrides.js";
import { configuredField } from "../resources/index.js";
import { CURSOR, OFFSET, PAGE } from "../resources/vocabulary.js";
import { kindOf } from "../schema/fields.js";
import type { Operation } from "../types.js";
import { cursorRules, lastItemCursor, nextCursor } from "./by-cursor.js";
import { linkField, linkRules, pageSelectors } from "./by-link.js";
import type { Candidates } from "./candidates.js";

const PARTS = { header: "headers", body: "body" } as const;

function fail(read: Operation, problem: string): never {
  throw overrideError(`The config's paging for ${read.key} ${problem}.`);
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
export function configuredPaging(read: Operation, candidates: Candidates, override: PagingOverride): Paging {
  const { style } = override;
  const inputs = style === "link" ? candidates.query : [...candidates.query, ...otherInputs(read)];
  const [named, namedSize] = [override.param, override.size].map((name) =>
    name === undefined ? undefined : configuredInput(read, inputs, name),
  );
  const next = override.next === undefined ? undefined : configuredField(read, override.next).path;
  if (style === "link") {
    const rules = linkRules(
      candidates,
      named ? [named] : pageSelectors(candidates),
      next ?? linkField(candidates)?.path,
    );
    return { ...rules, sizeParam: namedSize?.key };
  }

  const parameter =
    named ??
    candidates.parameters({ cursor: CURSOR, page: PAGE, offset: OFFSET }[style], /^(?!object)/)[0] ??
    fail(read, `needs "param", the query parameter that selects a page`);
  const size = namedSize ?? candidates.size;
  const place = { in: PARTS[parameter.in as keyof typeof PARTS], sizeParam: size?.key };
  if (style !== "cursor") {
    if (!read.list) fail(read, `needs "items", the path of the list`);
    return { ...candidates.countingRules(style, parameter, size), ...place };
  }
  const rules = { ...cursorRules(candidates, parameter), ...place };
  const cursor = next ?? nextCursor(candidates, parameter)?.path;
  if (cursor) return { ...rules, next: cursor };
  return {
    ...rules,
    itemCursor: lastItemCursor(candidates) ?? fail(read, `needs "next", the path of the next cursor`),
  };
}
