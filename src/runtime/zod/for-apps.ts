export { type ResponseIssue, ResponseMismatchError } from "./mismatch.js";
export type { ValidationOptions } from "./validator.js";
