// For apps.

// For generated code.
export { absoluteUrl, int64, integer, keyCount, uniqueItems } from "./checks.js";
export { define, type Part, type ZodObjectOf, type ZodOf } from "./define.js";
export { type ResponseIssue, ResponseMismatchError } from "./mismatch.js";
export { createValidator, type ValidationOptions } from "./validator.js";
