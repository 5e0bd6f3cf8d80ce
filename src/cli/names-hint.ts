import { upperFirst } from "../model/names.js";
import { shortNames } from "../model/short-names/index.js";
import type { ApiModel } from "../model/types.js";
import { paint } from "./terminal.js";

/** Enough to judge by, and cheap on the largest specs. */
const SAMPLE = 60;

/** What `--names short` would do to one name, where it would shorten a good part of them. */
export function shorteningOf({ operations, naming }: ApiModel): string | undefined {
  if (naming.names) return undefined;
  const step = Math.ceil(operations.length / SAMPLE);
  const longNames = new Map(
    operations
      .filter((_, index) => index % step === 0)
      .map((operation) => [{ ...operation, tags: [operation.group] }, operation.names.id]),
  );
  const changes = [...shortNames(longNames)]
    .map(([{ names }, short]) => ({ long: names.id, short, gain: names.id.length - short.length }))
    // A name that loses its number is better, though it grows.
    .filter(({ long, short, gain }) => gain >= 5 || (/\d$/.test(long) && !/\d$/.test(short)));
  if (changes.length === 0 || changes.length < longNames.size / 3) return undefined;
  const { long, short } = changes.reduce((best, next) => (next.gain > best.gain ? next : best));
  return `fetch${upperFirst(long)} becomes fetch${upperFirst(short)}`;
}

/** The summary's line about short names, or none. */
export function namesHint(api: ApiModel): string[] {
  const shortening = shorteningOf(api);
  return shortening ? [`  ${paint("dim", "Tip:")} with --names short, ${shortening}.`] : [];
}
