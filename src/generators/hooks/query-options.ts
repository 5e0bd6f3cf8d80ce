import { type Generator, moduleOf, QUERY } from "../context.js";
import { shapeArguments } from "../skeletons/shapes.js";
import { pure } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";

/** `queries/<group>.ts`: the query options of each read. They hold no React, so a server can use them. */
export const generateQueries: Generator = (context) => {
  for (const operation of context.api.operations) {
    if (operation.kind !== "read") continue;
    const file = context.fileOf(operation, "queries");
    const fetcher = file.use(operation.names.fetcher, moduleOf(operation, "fetchers"));
    const call = pure(
      file.use("createQueryOptions", QUERY),
      fetcher,
      ...shapeArguments(context, operation, file),
    );
    file.add(`${shortDoc(operation, "Query options")}export const ${operation.names.query} = ${call};`);
    const { mediaTypes } = operation;
    if (!mediaTypes?.fetcher) continue;
    const fetchAs = file.use(mediaTypes.fetcher, moduleOf(operation, "fetchers"));
    file.add(
      `${shortDoc(operation, "Query options", "You choose the media type.")}export const ${mediaTypes.query} = ${pure(file.use("createMediaQueryOptions", QUERY), fetchAs)};`,
    );
  }
};
