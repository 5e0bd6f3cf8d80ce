import type { Kind } from "./shape.js";
import { serialOf } from "./text.js";

export type Kinds = { [Name in Kind]: (index: number) => unknown };

// Noon, so that the day is the same in nearly every time zone; fixed, so that server and browser agree.
const dateTime = (index: number): string => new Date(1_732_104_000_000 - index * 86_400_000).toISOString();

/** URLs are `data:` URLs, so that no image or frame that shows one makes a request. */
export const KINDS: Kinds = {
  id: (index) => index + 1,
  key: (index) => serialOf("id000001", index),
  uuid: (index) => serialOf("00000000-0000-4000-8000-000000000001", index),
  number: () => 12,
  url: (index) => `data:,example.com/page/${index + 1}`,
  image: (index) => `data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==#${index + 1}`,
  email: (index) => `user${index + 1}@example.com`,
  date: (index) => dateTime(index).slice(0, 10),
  "date-time": dateTime,
  binary: () => new Blob(),
};
