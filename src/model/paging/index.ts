import { GenerateError } from "../../diagnostics.js";
import type { OperationOverride } from "../overrides.js";
import type { ApiModel, Operation } from "../types.js";
import { Clues } from "./clues.js";
import { configuredPaging } from "./configured.js";
import { detectPaging } from "./detect.js";

/** Gives each read its page-size parameter, and an infinite query where it is paged. */
export function derivePaging(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  for (const read of api.operations) {
    const override = overrides.get(read)?.paging;
    if (read.kind !== "read") {
      if (!override) continue;
      throw new GenerateError(
        "bad-override",
        `The config sets "paging" on ${read.key}, which is not a read.`,
      );
    }
    if (!override && !read.parameters.some((parameter) => parameter.in === "query")) continue;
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
