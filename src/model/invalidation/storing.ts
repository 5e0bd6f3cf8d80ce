// When a write's response is cached as the answer of a read.
import { describesResource } from "../resources/envelope.js";
import { plainName } from "../resources/vocabulary.js";
import { isAssignable } from "../schema/assignable.js";
import type { CacheRules, Operation } from "../types.js";
import { hasWildcard, patternOf } from "./patterns.js";

/** Parameters that shape an answer, and cannot select another resource. */
const PRESENTATION_PARAMETER =
  /^(fields|select|expand|includes?|embed|format|pretty(print)?|lang(uage)?|locale|apiversion)$/;

/** Whether a read may choose among resources by a query parameter that the write does not have. */
const selectsByQueryParameter = (read: Operation, write: Operation): boolean =>
  read.parameters.some(
    ({ name, in: location }) =>
      location === "query" &&
      !PRESENTATION_PARAMETER.test(plainName(name)) &&
      !write.parameters.some((other) => other.name === name),
  );

/** The read whose data the response may be. With `isById`, the id in the response tells which item it is. */
function findReadToCache(write: Operation): [read: Operation | undefined, isById: boolean] {
  const { target, route, subject, read, itemRead } = write.resource;
  if (target === "collection") return [itemRead, true];
  // Other commands may return data that was not saved, such as a preview or a translation.
  if (target === "command")
    return [/^:?(copy|clone|duplicate|fork)$/i.test(route.name) ? subject.reads[0] : undefined, true];
  // A POST answers with what it added or found, which may be a child or a copy.
  if (target === "item") return [read, write.method === "POST"];
  return [read && write.method !== "POST" && !selectsByQueryParameter(read, write) ? read : undefined, false];
}

/** A list is never cached, as it may be what was added or found. Nor is a 202, which comes before the work is done. */
export function inferStoring(write: Operation): CacheRules {
  const [read, isById] = findReadToCache(write);
  const canBeCached =
    read?.method === "GET" &&
    !read.list &&
    write.kind === "write" &&
    write.method !== "DELETE" &&
    !write.successes.some(({ status }) => status === "202") &&
    write.server === read.server &&
    write.resource.version === read.resource.version &&
    isAssignable(write.data, read.data) &&
    describesResource(write.data);
  if (!canBeCached || (isById && !(read.resource.key && read.resource.route.name === "{}"))) return {};
  const path = patternOf(read, write, isById ? "{*}" : undefined);
  return hasWildcard(path)
    ? {}
    : { stores: { operation: read.names.id, path }, id: isById ? read.resource.key : undefined };
}
