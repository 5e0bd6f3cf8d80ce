import type { Envelope, PageField } from "../mocks/envelope.js";
import type { Paging } from "../query/infinite-paging.js";
import { valueAt, withValue } from "../query/value-at.js";

/**
 * The envelope of a mock that describes none, from the fields that its paging rules name.
 * @deprecated Only the output of version 0.1 needs this.
 */
export function envelopeOf({ items, next, more, totalItems, totalPages }: Paging, sample: unknown): Envelope {
  const slots: [string[] | undefined, PageField][] = [
    [items, "items"],
    [next, next && typeof valueAt(sample, next) === "string" ? "nextCursor" : "nextCursor | null"],
    [more, "hasNext"],
    [totalItems, "total"],
    [totalPages, "pages"],
  ];
  return slots.reduce<unknown>(
    (envelope, [path, slot]) =>
      path && valueAt(sample, path) != null ? withValue(envelope, path, slot) : envelope,
    {},
  ) as Envelope;
}
