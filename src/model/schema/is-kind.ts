import type { Schema } from "./types.js";

/** True if a kind is one of the given ones. Unlike in a regular expression, the compiler catches a mistyped one. */
export const isKind = (kind: Schema["kind"], ...kinds: Schema["kind"][]): boolean => kinds.includes(kind);
