// The options that `gen init` offers, each where it suits the app or its spec.
import type { ApiConfig } from "../config/types.js";
import { variablePartsOf } from "../model/operation/variables.js";
import { isDateTime, isInt64 } from "../model/scalars/formats.js";
import { walk } from "../model/schema/combine.js";
import { reachableFrom } from "../model/schema/directions.js";
import type { Schema } from "../model/schema/types.js";
import type { ApiModel } from "../model/types.js";
import { dependenciesOf } from "../output/app.js";
import type { Plan } from "../pipeline.js";
import { shorteningOf } from "./names-hint.js";
import { likelyReadKeys, readEntries } from "./reads-hint.js";

export type Choices = Pick<
  ApiConfig,
  "names" | "zod" | "dates" | "requireDefaults" | "int64" | "fetchersOnly" | "operations"
>;

export interface Offer {
  choice: Choices;
  question: string;
  /** The answer that Enter gives. */
  isLikely: boolean;
}

/** Whether some operation sends or gets a value of a kind. */
function usesAny({ operations }: ApiModel, isOfKind: (schema: Schema) => boolean): boolean {
  const roots = operations.flatMap((operation) => [operation.data, ...variablePartsOf(operation).values()]);
  let found = false;
  for (const root of [...roots, ...[...reachableFrom(roots)].map(({ schema }) => schema)]) {
    walk(root, (schema) => {
      found ||= isOfKind(schema);
    });
  }
  return found;
}

/** What is worth asking, short of what `given` settles. */
export function offersFor(plan: Plan, given: Choices): Offer[] {
  const { api, result } = plan;
  const listed = dependenciesOf(result.output);
  const lists = (...names: string[]): boolean => names.some((name) => listed.has(name));
  const shortening = shorteningOf(api);
  const offers: Offer[] = [];
  if (shortening)
    offers.push({ choice: { names: "short" }, question: `Shorten names? ${shortening}`, isLikely: true });
  const reads = likelyReadKeys(plan);
  if (reads.length > 0)
    offers.push({
      choice: { operations: Object.fromEntries(reads.map((key) => [key, { kind: "read" }])) },
      question: [
        "These POSTs look like reads. If they change nothing, give them query hooks?",
        ...readEntries(reads, false),
      ].join("\n"),
      // A refetch would repeat a write, so it takes more than Enter.
      isLikely: false,
    });
  if (given.zod === undefined && lists("zod", "react-hook-form", "@tanstack/react-form"))
    offers.push({
      choice: { zod: true },
      question: "Write Zod schemas, for forms and responses?",
      isLikely: lists("zod"),
    });
  if (given.dates === undefined && usesAny(api, isDateTime))
    offers.push({ choice: { dates: true }, question: "Make date-time values Dates?", isLikely: false });
  // Most ids that are declared so are small, and a bigint asks more of an app than a number does.
  if (given.int64 === undefined && usesAny(api, isInt64))
    offers.push({
      choice: { int64: "bigint" },
      question: "The spec has 64-bit integers, which lose digits beyond 2^53. Make them bigints?",
      isLikely: false,
    });
  // An app that lists nothing yet may well become a React app.
  const hasOthers = [...listed].some((name) => name !== "openapi-suspense");
  if (given.fetchersOnly === undefined && hasOthers && !lists("react", "next", "@tanstack/react-query"))
    offers.push({
      choice: { fetchersOnly: true },
      question: "The app lists no React. Write fetchers only?",
      isLikely: false,
    });
  return offers;
}
