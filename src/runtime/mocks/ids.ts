import { serialOf } from "../placeholder/text.js";
import { valueAt } from "../query/value-at.js";

export const ID_FIELD = /^(_?id|gid|uuid|guid|uid|sid|pk)$/i;

/** The fields that identify a row. */
export const idFieldsOf = (row: unknown): string[] =>
  Object.keys(Object(row)).filter(
    (key) => ID_FIELD.test(key) && /string|number/.test(typeof valueAt(row, [key])),
  );

/** A value like `id` that is not among `taken`. A text keeps its form where it ends in digits. */
export function unusedId(id: unknown, taken: ReadonlySet<string>): unknown {
  for (let step = 0; ; step++) {
    // Once the closing digits have all been tried, the text grows.
    const text = step > taken.size ? `${id}-${step - taken.size + 1}` : serialOf(`${id}`, step);
    const next = typeof id === "number" ? id + step : text;
    if (!taken.has(`${next}`)) return next;
  }
}

/** Rows that differ in their ids, and in `key`. A spec's example often repeats one row. */
export function withDistinctIds(rows: unknown[], key?: string): unknown[] {
  const fields = [...new Set([...idFieldsOf(rows[0]), ...(key === undefined ? [] : [key])])];
  return fields.reduce((all, field) => {
    const taken = new Set<string>();
    return all.map((row) => {
      const id = valueAt(row, [field]);
      const fresh = id == null ? id : unusedId(id, taken);
      taken.add(`${fresh}`);
      return fresh === id ? row : { ...(row as object), [field]: fresh };
    });
  }, rows);
}
