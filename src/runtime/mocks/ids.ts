import { getOwn } from "../client/request/serialize.js";
import { serialOf } from "../placeholder/text.js";
import { valueAt } from "../query/value-at.js";
import { type Expected, isValidScalar } from "./state/coerce.js";

export const ID_FIELD = /^(_?id|gid|uuid|guid|uid|sid|pk)$/i;

/** The fields that identify a row. */
export const idFieldsOf = (row: unknown, key?: string): string[] =>
  Object.keys(Object(row)).filter((field) => {
    const type = typeof valueAt(row, [field]);
    return (field === key || ID_FIELD.test(field)) && (type === "string" || type === "number");
  });

/** What the ids of a collection must meet, by field. */
export type IdSchemas = { [field: string]: Expected };

const ALPHABETS = ["0123456789", "abcdef", "ghijklmnopqrstuvwxyz", "ABCDEF", "GHIJKLMNOPQRSTUVWXYZ"];

/** A text counted up so that each character stays a digit, a hexadecimal one or another letter of its case. */
function countedUp(text: string, step: number): string {
  let carry = step;
  return [...text].reduceRight((rest, character) => {
    const alphabet = ALPHABETS.find((each) => each.includes(character)) ?? character;
    const place = Math.max(0, alphabet.indexOf(character)) + carry;
    carry = Math.floor(place / alphabet.length);
    return (alphabet === character ? character : alphabet[place % alphabet.length]) + rest;
  }, "");
}

function nextFreeId(id: unknown, taken: ReadonlySet<string>): unknown {
  for (let step = 0; ; step++) {
    // Once the closing digits have all been tried, the text grows.
    const text = step > taken.size ? `${id}-${step - taken.size + 1}` : serialOf(`${id}`, step);
    const next = typeof id === "number" ? id + step : text;
    if (!taken.has(`${next}`)) return next;
  }
}

/** A value like `id` that is not among `taken`, and that meets `expected` as long as one is left that does. */
export function unusedId(id: unknown, taken: ReadonlySet<string>, expected?: Expected): unknown {
  const next = nextFreeId(id, taken);
  if (!expected || isValidScalar(next, expected)) return next;
  const others =
    expected.enum ?? Array.from({ length: 2 * taken.size + 2 }, (_, at) => countedUp(`${id}`, at));
  return others.find((each) => !taken.has(`${each}`) && isValidScalar(each, expected)) ?? next;
}

/** Rows that differ in their ids, and in `key`. A spec's example often repeats one row. */
export function withDistinctIds(rows: unknown[], key?: string, schemas?: IdSchemas): unknown[] {
  return idFieldsOf(rows[0], key).reduce((all, field) => {
    const taken = new Set<string>();
    return all.map((row) => {
      const id = valueAt(row, [field]);
      const fresh = id == null ? id : unusedId(id, taken, getOwn(schemas, field));
      taken.add(`${fresh}`);
      return fresh === id ? row : { ...(row as object), [field]: fresh };
    });
  }, rows);
}
