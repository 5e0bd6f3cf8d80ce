import type { Paging } from "../../runtime/query/infinite-paging.js";
import { bodyInputs, queryInputs } from "../operation/inputs.js";
import { type OperationOverride, overrideError } from "../overrides.js";
import type { ApiModel, Operation } from "../types.js";
import { byCount, byRareCount } from "./by-count.js";
import { byCursor, byRareCursor } from "./by-cursor.js";
import { byLink, byLinkAlone } from "./by-link.js";
import { Candidates } from "./candidates.js";
import { configuredPaging } from "./configured.js";

/** Cursors and links are tried before page numbers and offsets, and usual names before rare ones. */
function detectPaging(query: Candidates, body: Candidates): Paging | undefined {
  const inQuery =
    byCursor(query) ??
    byLink(query) ??
    byLinkAlone(query) ??
    byCount(query) ??
    byRareCursor(query) ??
    byRareCount(query);
  if (inQuery?.params.length) return inQuery;
  // A link cannot say what to send in a body, so the body's own fields come before a link alone.
  return byCursor(body) ?? byCount(body) ?? byRareCursor(body) ?? byRareCount(body) ?? inQuery;
}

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
    const query = new Candidates(read, queryInputs(read));
    const body = new Candidates(read, bodyInputs(read));
    const isDetected = override === undefined && read.method !== "HEAD";
    const rules = override
      ? configuredPaging(read, override)
      : isDetected
        ? detectPaging(query, body)
        : undefined;
    const sizeParam = rules?.sizeParam || ((rules || read.list) && (query.size ?? body.size)?.key);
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
