import type { Paging } from "../../runtime/query/infinite-paging.js";
import { isDate, isUrl, linkField } from "./by-link.js";
import type { Clues } from "./clues.js";
import { BACKWARDS, CURSOR, NEXT, OFFSET, PAGE, RARE_CURSOR } from "./conventions.js";
import { type Field, kindOf, plainName } from "./fields.js";
import type { Input } from "./inputs.js";
import { itemsHave } from "./lists.js";

const SCALAR = /string|number/;
const OPAQUE = /(cursor|token|marker|bookmark|scrollid)$/;

/** The field that is named as this parameter's next value: `next_marker`, `LastEvaluatedTable`. */
function namedAfter(clues: Clues, { plain }: Input, kind: RegExp): Field | undefined {
  const names = plain.flatMap((name) => [
    `next${name}`,
    `nextpage${name}`,
    ...(name.startsWith("exclusivestart") ? [name.replace("exclusivestart", "lastevaluated")] : []),
  ]);
  return clues.field({ test: (field) => names.includes(field) }, kind);
}

/** A field of the same name is the next cursor in some APIs, and an echo of the request in others. */
function namedAlike(clues: Clues, parameter: Input, kind: RegExp): Field | undefined {
  const [name] = parameter.plain;
  const same = clues.field({ test: (field) => field === name }, kind);
  const words = `${name} ${same?.schema.description} ${parameter.description}`;
  return name !== "page" && /next|subsequent|previous (re|call)|more re|continu/i.test(words)
    ? same
    : undefined;
}

/** The response's field that gives a cursor parameter its next value. One of its own type comes first. */
export function nextCursor(clues: Clues, parameter: Input): Field | undefined {
  const kind = new RegExp(kindOf(parameter));
  return (
    namedAfter(clues, parameter, kind) ??
    clues.field(NEXT, kind) ??
    namedAlike(clues, parameter, kind) ??
    namedAfter(clues, parameter, SCALAR)
  );
}

/** `starting_after` with `has_more`: the cursor is the id of the last item. */
export const lastItemCursor = ({ list }: Clues): string | undefined =>
  itemsHave(list, /^id$/) ? "id" : undefined;

export const cursorRules = (clues: Clues, { key, within }: Input): Paging => ({
  style: "cursor",
  params: [key],
  within,
  ...clues.ending,
});

export function byCursor(clues: Clues): Paging | undefined {
  for (const parameter of clues.parameters(CURSOR, /string/)) {
    if (isDate(parameter)) continue;
    const rules = cursorRules(clues, parameter);
    const [name] = parameter.plain;
    const next = nextCursor(clues, parameter);
    // A bare `after` is as often a date to filter by.
    const isVague =
      name === "after" && (clues.parameters(PAGE).length > 0 || clues.parameters(OFFSET).length > 0);
    if (next && !isVague && !(isUrl(next) && linkField(clues))) return { ...rules, next: next.path };
    const isById =
      name === "startingafter" ||
      (name === "after" && (/\bid\b/i.test(parameter.description) || !!clues.field(/^lastid$/, SCALAR)));
    const itemCursor = isById && rules.more && lastItemCursor(clues);
    if (itemCursor) return { ...rules, itemCursor };
  }
  return undefined;
}

/** The next value of a parameter with an unusual name or type. The two names must show that they belong together. */
function pairedWith(clues: Clues, parameter: Input): Field | undefined {
  const [name = ""] = parameter.plain;
  const named = namedAfter(clues, parameter, SCALAR);
  if (named || !OPAQUE.test(name)) return named;
  const isCursor = parameter.plain.some((each) => CURSOR.test(each));
  if (!isCursor && !/\b(pag(e|es|ing|inat\w+)|next (set|batch))\b/i.test(parameter.description))
    return undefined;
  const other = /^(next\w*(cursor|token|marker)|continuation(token)?)$/;
  return clues.field(NEXT, SCALAR) ?? clues.field(other, SCALAR) ?? namedAlike(clues, parameter, SCALAR);
}

export function byRareCursor(clues: Clues): Paging | undefined {
  if (!clues.list && !clues.size) return undefined;
  for (const parameter of [...clues.parameters(CURSOR), ...clues.parameters(RARE_CURSOR)]) {
    const isFit =
      /string|number|unknown/.test(kindOf(parameter)) && !BACKWARDS.test(plainName(parameter.name));
    const next = isFit && pairedWith(clues, parameter);
    if (next && !isUrl(next)) return { ...cursorRules(clues, parameter), next: next.path };
  }
  return undefined;
}
