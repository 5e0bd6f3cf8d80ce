import { plainName } from "../paging/fields.js";
import type { Operation } from "../types.js";
import { versionOf } from "./path-tree.js";
import { answersLike } from "./resources.js";

/** Parameters that shape an answer, and cannot make it that of another thing. */
const PRESENTATION =
  /^(fields|select|expand|includes?|embed|format|pretty(print)?|lang(uage)?|locale|apiversion)$/;

/** Whether a read may choose among resources by a query parameter that the write does not have. */
export const choosesByQuery = (read: Operation, write: Operation): boolean =>
  read.parameters.some(
    ({ name, in: location }) =>
      location === "query" &&
      !PRESENTATION.test(plainName(name)) &&
      !write.parameters.some((other) => other.name === name),
  );

/**
 * Whether a write's response may stand for a read's. A list never does: it may be what was added, or what a
 * search found. Nor does a 202, which comes before the work is done.
 */
export const isAnswerOf = (write: Operation, read: Operation): boolean =>
  write.method !== "DELETE" &&
  !read.list &&
  !write.successes.some(({ status }) => status === "202") &&
  write.server === read.server &&
  versionOf(write.path) === versionOf(read.path) &&
  answersLike(write, read);
