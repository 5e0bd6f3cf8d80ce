// A page's items, and which of them have been given before.
import { toJson } from "../client/request/json.js";
import type { EarlierPages, PageHashes, Paging } from "./infinite-paging.js";
import { valueAt, withValue } from "./value-at.js";

export function itemsOf(page: unknown, { items }: Paging): unknown[] | undefined {
  const list = items && (valueAt(page, items) ?? []);
  return Array.isArray(list) ? list : undefined;
}

/** Two 32-bit hashes side by side, to make collisions unlikely. */
function hash(value: unknown): string {
  const text = toJson(value ?? null);
  let [a, b] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 16_777_619);
    b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(at), 1_597_334_677);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

const idOf = (item: unknown): unknown =>
  ["id", "Id", "_id", "uuid"].map((key) => valueAt(item, [key])).find((id) => id != null);

/** Hashes items by their ids if those are unique, as other fields may change from one request to the next. */
export function identitiesOf(items: unknown[]): string[] {
  const ids = items.map((item) => hash(idOf(item) ?? item));
  return new Set(ids).size === ids.length ? ids : items.map(hash);
}

export const hashPage = (items: unknown[]): PageHashes => ({
  page: hash(identitiesOf(items)),
  items: items.map(hash),
});

/**
 * A page without what earlier pages gave. A single item must be equal in every field, as an id need not be
 * unique. Equal rows with no id are kept, unless the two requests overlap.
 */
export function withoutRepeats(
  page: unknown,
  paging: Paging,
  marks: PageHashes,
  earlier: EarlierPages,
): unknown {
  const items = itemsOf(page, paging) ?? [];
  const known = new Set(earlier.items);
  const isKnown = (item: unknown, at: number): boolean =>
    known.has(marks.items[at] as string) && (!!earlier.overlaps || idOf(item) != null);
  const fresh = earlier.pages.includes(marks.page) ? [] : items.filter((item, at) => !isKnown(item, at));
  return fresh.length < items.length ? withItems(page, paging, fresh) : page;
}

export const withItems = (page: unknown, { items = [] }: Paging, list: unknown[]): unknown =>
  withValue(page, items, list);
