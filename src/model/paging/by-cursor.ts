import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { Input } from "../operation/inputs.js";
import { CURSOR, NEXT, OFFSET, PAGE, plainName, plainText } from "../resources/vocabulary.js";
import { type Field, holdsUrl, kindOf } from "../schema/fields.js";
import { isKind } from "../schema/is-kind.js";
import type { Schema } from "../schema/types.js";
import { findNextLinkField, isDate } from "./by-link.js";
import { type Candidates, placeOf } from "./candidates.js";

/** Names that are a cursor only where the response names a next one. */
const RARE_CURSOR =
  /^(\w*(cursor|marker|pagetoken|nexttoken)|token|position|bookmark|scrollid|pageid|exclusivestart\w+|start(ing)?(after|from)|start|from|offset)$/;
const BACKWARDS = /prev|before|back|^end/;
const SCALAR = ["string", "number"] as const;
const CURSOR_SUFFIX = /(cursor|token|marker|bookmark|scrollid)$/;

/** The field that is named as this parameter's next value: `next_marker`, `LastEvaluatedTable`. */
function findNextValue(
  candidates: Candidates,
  { plain }: Input,
  ...kinds: Schema["kind"][]
): Field | undefined {
  const names = plain.flatMap((name) => [
    `next${name}`,
    `nextpage${name}`,
    ...(name.startsWith("exclusivestart") ? [name.replace("exclusivestart", "lastevaluated")] : []),
  ]);
  return candidates.field({ test: (field) => names.includes(field) }, ...kinds);
}

/** A field of the same name is the next cursor in some APIs, and an echo of the request in others. */
function findFieldOfSameName(
  candidates: Candidates,
  parameter: Input,
  ...kinds: Schema["kind"][]
): Field | undefined {
  const [name] = parameter.plain;
  const same = candidates.field({ test: (field) => field === name }, ...kinds);
  const words = plainText(`${parameter.name} ${same?.schema.description} ${parameter.description}`);
  return name !== "page" && /\b(next|subsequent|previous (re|call)|more re|continu)/.test(words)
    ? same
    : undefined;
}

/** The response's field that gives a cursor parameter its next value. One of its own type comes first. */
export function findNextCursorField(candidates: Candidates, parameter: Input): Field | undefined {
  const kind = kindOf(parameter);
  return (
    findNextValue(candidates, parameter, kind) ??
    candidates.field(NEXT, kind) ??
    findFieldOfSameName(candidates, parameter, kind) ??
    findNextValue(candidates, parameter, ...SCALAR)
  );
}

/** `starting_after` with `has_more`: the cursor is the id of the last item. */
export const lastItemCursor = ({ read }: Candidates): string | undefined =>
  read.list && read.resource.id === "id" ? "id" : undefined;

export const cursorRules = (candidates: Candidates, parameter: Input): Paging => ({
  style: "cursor",
  ...placeOf(parameter),
  ...candidates.commonRules,
});

export function byCursor(candidates: Candidates): Paging | undefined {
  for (const parameter of candidates.parameters(CURSOR, "string")) {
    if (isDate(parameter)) continue;
    const rules = cursorRules(candidates, parameter);
    const [name] = parameter.plain;
    const next = findNextCursorField(candidates, parameter);
    // A bare `after` is as often a date to filter by.
    const mayBeDateFilter =
      name === "after" &&
      (candidates.parameters(PAGE).length > 0 || candidates.parameters(OFFSET).length > 0);
    if (next && !mayBeDateFilter && !(holdsUrl(next) && findNextLinkField(candidates)))
      return { ...rules, next: next.path };
    const isById =
      name === "startingafter" ||
      (name === "after" &&
        (/\bid\b/i.test(parameter.description) || !!candidates.field(/^lastid$/, ...SCALAR)));
    const itemCursor = isById && rules.more && lastItemCursor(candidates);
    if (itemCursor) return { ...rules, itemCursor };
  }
  return undefined;
}

/** The next value of a parameter with an unusual name or type. The two names must show that they belong together. */
function findRareNextValue(candidates: Candidates, parameter: Input): Field | undefined {
  const [name = ""] = parameter.plain;
  const named = findNextValue(candidates, parameter, ...SCALAR);
  if (named || !CURSOR_SUFFIX.test(name)) return named;
  const isCursor = parameter.plain.some((each) => CURSOR.test(each));
  if (!isCursor && !/\b(pag(e|es|ing|inat\w+)|next (set|batch))\b/i.test(parameter.description))
    return undefined;
  const other = /^(next\w*(cursor|token|marker)|continuation(token)?)$/;
  return (
    candidates.field(NEXT, ...SCALAR) ??
    candidates.field(other, ...SCALAR) ??
    findFieldOfSameName(candidates, parameter, ...SCALAR)
  );
}

export function byRareCursor(candidates: Candidates): Paging | undefined {
  if (!candidates.list && !candidates.size) return undefined;
  for (const parameter of [...candidates.parameters(CURSOR), ...candidates.parameters(RARE_CURSOR)]) {
    const canBeCursor =
      isKind(kindOf(parameter), "string", "number", "unknown") && !BACKWARDS.test(plainName(parameter.name));
    const next = canBeCursor && findRareNextValue(candidates, parameter);
    if (next && !holdsUrl(next)) return { ...cursorRules(candidates, parameter), next: next.path };
  }
  return undefined;
}
