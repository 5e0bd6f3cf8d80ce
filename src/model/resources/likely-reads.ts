// Which POSTs look like reads. It is only ever suggested: a wrong guess would repeat a write on every refetch.
import { fieldNamesOf, kindOf } from "../schema/fields.js";
import { isKind } from "../schema/is-kind.js";
import type { Operation } from "../types.js";
import { isNameOfRead } from "./actions.js";
import { lowerCaseWords, PAGING_PARAMETER, plainName, WRITE_VERB } from "./vocabulary.js";

/** These change nothing either, but belong to a form's submit and not to a render. */
const ON_DEMAND_VERB = /^(validate|preview|check)$/;
/** These mark a read even if the response has no list. */
const CLEAR_READ_VERB = /^(search|count|paginate)$/;

export function looksLikeRead(operation: Operation): boolean {
  const { kind, method, summary = "", operationId = "", successes, list, data, body } = operation;
  const { route } = operation.resource;
  if (kind !== "write" || method !== "POST" || route.isItem) return false;
  const name = route.name.split(".").at(-1) as string;
  const words = lowerCaseWords(name);
  const [verb = ""] = words;
  if (!isNameOfRead(name) || ON_DEMAND_VERB.test(verb)) return false;

  // A `/filter` or `/list` that can be read, changed or addressed by id is a resource, and its POST creates one.
  const others = [...route.writes, ...(verb === "search" ? [] : route.reads)];
  if (route.item || others.some((other) => other.method !== "POST")) return false;
  const allWords = [
    ...words,
    ...lowerCaseWords(operationId),
    lowerCaseWords(summary)[0]?.replace(/s$/, "") ?? "",
  ];
  const statuses = successes.map(({ status }) => status);
  if (allWords.some((word) => WRITE_VERB.test(word)) || statuses.includes("202")) return false;
  // A `query` with no paging field may run a statement that writes, as in SQL.
  const fields = body ? fieldNamesOf(body.schema) : [];
  if (verb === "query" && !fields.some((field) => PAGING_PARAMETER.test(plainName(field)))) return false;
  // A search that answers with one number or text gives the id of a job.
  const answer = kindOf({ schema: data });
  const isResult = isKind(answer, "object", "union", "unknown") || (verb === "count" && answer === "number");
  const hasAnswer = statuses.includes("200") && isResult;
  return !!list || (CLEAR_READ_VERB.test(verb) && hasAnswer);
}
