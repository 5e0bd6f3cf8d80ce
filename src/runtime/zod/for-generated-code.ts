export { absoluteUrl, dateTime, int64, integer, keyCount, uniqueItems } from "./checks.js";
export { define, type Part, type ZodObjectOf, type ZodOf } from "./define.js";
export { createValidator } from "./validator.js";
