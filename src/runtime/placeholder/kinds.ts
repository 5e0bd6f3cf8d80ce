import { PLACEHOLDER_HOST } from "../client/request/placeholder-guard.js";
import type { Kind } from "./shape.js";
import { serialOf, signed, textOf } from "./text.js";

export type Kinds = { [Name in Kind]: (index: number) => unknown } & { text: typeof textOf };

// Noon, so that the day is the same in nearly every time zone; fixed, so that server and browser agree.
const dateTime = (index: number): string => new Date(1_732_104_000_000 - index * 86_400_000).toISOString();

/** A grey image that needs no request. Quotes and spaces are encoded, so that it fits in a CSS `url()`. */
export const blankImage = (width: number, height: number): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" style="background:#8886"/>`)}`;

/** URLs are `data:` URLs, so that no image or frame that shows one makes a request. */
export const KINDS: Kinds = {
  text: (length, index, seed) => signed(textOf(length, index, seed)),
  id: (index) => index + 1,
  key: (index) => serialOf("id000001", index),
  uuid: (index) => serialOf("00000000-0000-4000-8000-000000000001", index),
  number: () => 12,
  url: (index) => `data:,${PLACEHOLDER_HOST}/${index + 1}`,
  image: (index) => `${blankImage(16, 9)}#${PLACEHOLDER_HOST}/${index + 1}`,
  email: (index) => `u${index + 1}@${PLACEHOLDER_HOST}`,
  date: (index) => dateTime(index).slice(0, 10),
  "date-time": dateTime,
  binary: () => new Blob(),
};
