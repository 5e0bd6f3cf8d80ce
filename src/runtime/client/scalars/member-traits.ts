import { getOwn } from "../request/serialize.js";
import { isDateTime } from "./dates.js";
import { isDigits } from "./integers.js";
import { isJsonObject } from "./leaves.js";

/** What tells a member of a union from the others, both as JSON has it and as the app does. */
export interface MemberTraits {
  /** `text` is any string, and `string` one of some format. */
  is?: "text" | "string" | "date" | "int64" | "number" | "boolean" | "array" | "object";
  oneOf?: readonly unknown[];
  needs?: readonly string[];
  has?: { readonly [key: string]: MemberTraits };
  items?: MemberTraits;
}

// A mismatch lowers the score without ruling a member out, so that data which breaks the spec in one place still finds its member.
const MISMATCH = -1e3;
const WRONG_VALUE = -1e5;
const WRONG_STRUCTURE = -1e7;

/** Where a union allows any string, a string stays one, whatever it looks like. */
function scoreOfScalar(is: MemberTraits["is"], value: unknown): number {
  if (is === "int64")
    return typeof value === "bigint" || Number.isInteger(value) || isDigits(value) ? 2 : MISMATCH;
  if (typeof value !== "string")
    return typeof value === is || (is === "date" && value instanceof Date) ? 1 : MISMATCH;
  if (is === "date") return isDateTime(value) ? 2 : 0;
  return is === "text" ? 3 : is === "string" ? 1 : MISMATCH;
}

function scoreOf({ is, oneOf, needs = [], has = {}, items }: MemberTraits, value: unknown): number {
  if (value === null || !(is || oneOf)) return 1;
  if (Array.isArray(value) !== (is === "array") || isJsonObject(value) !== (is === "object"))
    return WRONG_STRUCTURE;
  if (oneOf) return oneOf.includes(value) ? 4 : WRONG_VALUE;
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + scoreOf(items ?? {}, item), 1);
  if (!isJsonObject(value)) return scoreOfScalar(is, value);
  let score = 1;
  for (const key of needs) if (getOwn(value, key) === undefined) score += MISMATCH;
  // One wrong field never outweighs the structure of the whole.
  for (const [key, traits] of Object.entries(has))
    if (getOwn(value, key) !== undefined) score += Math.max(scoreOf(traits, value[key]), WRONG_VALUE);
  return score;
}

/** The union member whose traits match a value best; on a tie, the first. */
export function findBestMember<T>(
  members: readonly (readonly [MemberTraits, T])[],
  value: unknown,
): T | undefined {
  const scores = members.map(([traits]) => scoreOf(traits, value));
  return members[scores.indexOf(Math.max(...scores))]?.[1];
}
