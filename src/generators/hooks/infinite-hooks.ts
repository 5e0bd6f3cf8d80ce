import { type Generator, moduleOf, QUERY } from "../context.js";
import { shapeArguments } from "../skeletons/shapes.js";
import { literal, pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import { suspendingHook } from "./suspendable-hook.js";

/** The infinite query options and the suspending hook of each paged read. */
export const generatePaging: Generator = (context) => {
  for (const operation of context.api.operations) {
    const { paging, names } = operation;
    if (!paging) continue;

    const queries = context.fileOf(operation, "queries");
    const fetcher = queries.use(names.fetcher, moduleOf(operation, "fetchers"));
    const options = pure(
      queries.use("createInfiniteQueryOptions", QUERY),
      fetcher,
      literal(paging.rules),
      ...shapeArguments(context, operation, queries),
    );
    queries.add(`${shortDoc(operation, "Infinite query options")}export const ${paging.query} = ${options};`);

    const hooks = context.fileOf(operation, "hooks");
    const query = hooks.use(paging.query, moduleOf(operation, "queries"));
    const hook = suspendingHook(hooks, "createInfiniteReadHook", query);
    hooks.add(`${shortDoc(operation, "`useSuspenseInfiniteQuery`")}export const ${paging.hook} = ${hook};`);
  }
};
