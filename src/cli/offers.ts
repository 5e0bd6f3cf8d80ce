// The options that `gen init` offers, each where it suits the app or its spec.
import type { ApiConfig } from "../config/types.js";
import type { ApiModel } from "../model/types.js";
import { dependenciesOf } from "../output/app.js";
import { shorteningOf } from "./names-hint.js";

export type Choices = Pick<ApiConfig, "names" | "zod" | "fetchersOnly">;

export interface Offer {
  choice: Choices;
  question: string;
  /** The answer that Enter gives. */
  isLikely: boolean;
}

/** What is worth asking, short of what `given` settles. */
export function offersFor(api: ApiModel, dir: string, given: Choices): Offer[] {
  const listed = dependenciesOf(dir);
  const lists = (...names: string[]): boolean => names.some((name) => listed.has(name));
  const shortening = shorteningOf(api);
  const offers: Offer[] = [];
  if (shortening)
    offers.push({ choice: { names: "short" }, question: `Shorten names? ${shortening}`, isLikely: true });
  if (given.zod === undefined && lists("zod", "react-hook-form", "@tanstack/react-form"))
    offers.push({
      choice: { zod: true },
      question: "Write Zod schemas, for forms and responses?",
      isLikely: lists("zod"),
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
