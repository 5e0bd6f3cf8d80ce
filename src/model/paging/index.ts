import { GenerateError } from "../../diagnostics.js";
import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { OperationOverride } from "../overrides.js";
import type { ApiModel, Operation } from "../types.js";
import { byCount, byRareCount } from "./by-count.js";
import { byCursor, byRareCursor } from "./by-cursor.js";
import { byLink, byLinkAlone } from "./by-link.js";
import { Clues } from "./clues.js";
import { configuredField, configuredPaging } from "./configured.js";
import { mainListOf } from "./lists.js";

type Overrides = ReadonlyMap<Operation, OperationOverride>;

/** Gives each operation its main list: the one that the config names, or else the inferred one. */
export function deriveLists(api: ApiModel, overrides: Overrides): void {
  for (const operation of api.operations) {
    const { items } = overrides.get(operation)?.paging || {};
    const list = items === undefined ? mainListOf(operation) : configuredField(operation, items);
    if (list) operation.list = list;
  }
}

/** What the server says comes before what we can count, and usual names before rare ones. */
const detectPaging = (clues: Clues): Paging | undefined =>
  byCursor(clues) ??
  byLink(clues) ??
  byLinkAlone(clues) ??
  byCount(clues) ??
  byRareCursor(clues) ??
  byRareCount(clues);

/** Gives each read its page-size parameter, and an infinite query where it is paged. */
export function derivePaging(api: ApiModel, overrides: Overrides): void {
  for (const read of api.operations) {
    const override = overrides.get(read)?.paging;
    if (read.kind !== "read") {
      if (!override) continue;
      throw new GenerateError(
        "bad-override",
        `The config sets "paging" on ${read.key}, which is not a read. If it only reads, add kind: "read".`,
      );
    }
    const clues = new Clues(read);
    const isDetected = override === undefined && read.method !== "HEAD";
    const rules = override
      ? configuredPaging(read, clues, override)
      : isDetected
        ? detectPaging(clues)
        : undefined;
    const sizeParam = rules?.sizeParam || ((rules || clues.list) && clues.size?.key);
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
