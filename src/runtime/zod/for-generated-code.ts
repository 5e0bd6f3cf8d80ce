export { absoluteUrl, dateTime, int64, integer, keyCount, uniqueItems } from "./checks.js";
export { withKeyCount } from "./counted-object.js";
export { define, type Part } from "./define.js";
// An app's own declaration files name the helper types too.
export type { Lazy, Nullable, Optional, Retyped, ShapeOf, ZodObjectOf, ZodOf } from "./types.js";
export { createValidator } from "./validator.js";
