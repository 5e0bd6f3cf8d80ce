import { envelopeOf } from "../deprecated/mock-envelope.js";
import { valueAt } from "../query/value-at.js";
import { itemsPath, withPage } from "./envelope.js";
import { withDistinctIds } from "./ids.js";
import { pageOf } from "./position.js";
import type { MockDetails } from "./sample.js";

/** Makes sample data the only page of its list, so that it agrees with itself and an infinite query on it ends. */
export function asOnlyPage(sample: unknown, details: MockDetails, request: Request, body: unknown): unknown {
  const { paging, list } = details;
  const envelope = list?.envelope ?? (paging && envelopeOf(paging, sample));
  if (!envelope || typeof sample !== "object" || !sample) return sample;
  const path = itemsPath(envelope);
  const items = path && valueAt(sample, path);
  const rows = Array.isArray(items) ? withDistinctIds(items) : [];
  // A cursor comes from the app's resolver, so it is no position in these rows.
  const isOpaque = !paging?.itemCursor && (paging?.style === "cursor" || paging?.style === "link");
  const page = pageOf(rows, details, request, body, true);
  return withPage(sample, envelope, isOpaque ? { ...page, rows, offset: 0 } : page);
}
