import { getOwn } from "../request/serialize.js";
import { plain } from "./codec.js";
import { type Fields, mapChildren } from "./leaves.js";

const keyOf = (item: unknown): string => JSON.stringify(plain((item as Fields | null)?.id ?? item));

/** Whether `copy` is what hydration may have made of a date. JSON writes an invalid one as null. */
const isCopyOf = (copy: unknown, date: Date): boolean =>
  Object.is(copy === null ? Number.NaN : copy instanceof Date && copy.getTime(), date.getTime());

/**
 * A date that was hydrated, restored or broadcast no longer knows the text that it came as. Given a value that was
 * `edited` from such a `copy`, this puts the dates of the `original` back wherever the edit left them alone.
 */
export function withOriginalDates(edited: unknown, copy: unknown, original: unknown): unknown {
  if (copy === original || typeof original !== "object" || !original) return edited;
  if (original instanceof Date) {
    const isUntouched =
      edited === copy || (edited instanceof Date && copy !== null && isCopyOf(copy, edited));
    return isUntouched && isCopyOf(copy, original) ? original : edited;
  }
  if (!Array.isArray(edited) || !Array.isArray(copy) || !Array.isArray(original)) {
    return mapChildren(edited, (child, key) =>
      withOriginalDates(child, getOwn(Object(copy), key), getOwn(original as Fields, key)),
    );
  }
  const [editedKeys, copyKeys] = [edited.map(keyOf), copy.map(keyOf)];
  return edited.map((item, index) => {
    const key = editedKeys[index] as string;
    const movedFrom = copyKeys[index] === key ? index : copyKeys.indexOf(key);
    // An item with no id that was changed is known by its place, unless the one from there has only moved.
    const isInPlace = (item as Fields | null)?.id == null && !editedKeys.includes(copyKeys[index] as string);
    const from = movedFrom < 0 && isInPlace ? index : movedFrom;
    const id = copy[from]?.id;
    return withOriginalDates(
      item,
      copy[from],
      id == null ? original[from] : original.find((each) => each?.id === id),
    );
  });
}
