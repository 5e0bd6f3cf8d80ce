import { KINDS, type Kinds } from "./kinds.js";
import { textOf } from "./text.js";

/** Text and addresses with no mark of invention, for mocks: their data must pass for real in a write. */
export const PLAIN_KINDS: Kinds = {
  ...KINDS,
  text: textOf,
  email: (index) => `user${index + 1}@example.com`,
};
