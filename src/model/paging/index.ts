import type { Paging } from "../../runtime/query/infinite-paging.js";
import { type OperationOverride, overrideError } from "../overrides.js";
import type { ApiModel, Operation } from "../types.js";
import { byCount, byRareCount } from "./by-count.js";
import { byCursor, byRareCursor } from "./by-cursor.js";
import { byLink, byLinkAlone } from "./by-link.js";
import { Candidates } from "./candidates.js";
import { configuredPaging } from "./configured.js";

/** Cursors and links are tried before page numbers and offsets, and usual names before rare ones. */
const detectPaging = (candidates: Candidates): Paging | undefined =>
  byCursor(candidates) ??
  byLink(candidates) ??
  byLinkAlone(candidates) ??
  byCount(candidates) ??
  byRareCursor(candidates) ??
  byRareCount(candidates);

/** Gives each read its page-size parameter, and an infinite query where it is paged. */
export function derivePaging(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  for (const read of api.operations) {
    const override = overrides.get(read)?.paging;
    if (read.kind !== "read") {
      if (!override) continue;
      throw overrideError(
        `The config sets "paging" on ${read.key}, which is not a read. If it only reads, add kind: "read".`,
      );
    }
    const candidates = new Candidates(read);
    const isDetected = override === undefined && read.method !== "HEAD";
    const rules = override
      ? configuredPaging(read, candidates, override)
      : isDetected
        ? detectPaging(candidates)
        : undefined;
    const sizeParam = rules?.sizeParam || ((rules || candidates.list) && candidates.size?.key);
    if (sizeParam) read.sizeParam = sizeParam;
    if (!rules) continue;
    const { id, pascal } = read.names;
    read.paging = {
      query: api.names.claim(`${id}InfiniteQuery`),
      hook: api.names.claim(`useSuspenseInfinite${pascal}`),
      rules: { ...rules, sizeParam: read.sizeParam },
    };
  }
}
