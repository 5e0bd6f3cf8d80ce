import type { Paging } from "../query/infinite-paging.js";
import { valueAt } from "../query/value-at.js";

function update(data: unknown, path: string[] | undefined, change: (value: unknown) => unknown): void {
  const parent = path && valueAt(data, path.slice(0, -1));
  const key = path?.at(-1);
  if (key !== undefined && valueAt(parent, [key]) != null)
    Reflect.set(parent as object, key, change(valueAt(parent, [key])));
}

/** Makes sample data the only page of its list, so that an infinite query on the default mock ends. */
export function asOnlyPage(data: unknown, paging: Paging, query: URLSearchParams): unknown {
  const { style, params, first = style === "offset" ? 0 : 1 } = paging;
  const items = paging.items && valueAt(data, paging.items);
  const count = Array.isArray(items) ? items.length : 0;
  update(data, paging.more, () => false);
  update(data, paging.next, (cursor) => (typeof cursor === "string" ? "" : null));
  update(data, paging.totalItems, () => count);
  update(data, paging.totalPages, () => 1);
  const position = query.get(params[0] ?? "");
  const isLater = style === "cursor" ? !!position : Number(position ?? first) > first;
  if (isLater && Array.isArray(items)) items.length = 0;
  return data;
}
