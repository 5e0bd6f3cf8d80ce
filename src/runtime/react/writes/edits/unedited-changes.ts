import { changesBetween, overlaps } from "../changes.js";
import { SERVER_SET_FIELD } from "../edit-rules.js";
import { isVisibleChange } from "../read-back.js";
import { type Editor, type EditRequest, isSendable } from "./request.js";

/** Warns when a field that was not edited changed too. A server that resets omitted fields loses data silently. */
export function warnOfUneditedChanges(
  { write, rules }: Editor,
  { current, next }: EditRequest,
  data: unknown,
): void {
  const edited = changesBetween(current, next);
  // An id and the resource that it names change together: `owner_id` and `owner`, or `owner.id` and `owner.name`.
  const stemOf = (path: string[]): string[] =>
    path.map((key) => key.replace(/(_ids?|Ids?|s)$/, "")).filter((key) => key !== "id");
  const fields = changesBetween(current, data).filter(
    (change) =>
      !edited.some(({ path }) => overlaps(stemOf(path), stemOf(change.path))) &&
      !change.path.some((key) => SERVER_SET_FIELD.test(key)) &&
      isVisibleChange(change) &&
      (isSendable(current, change, rules) || rules.unwritable?.some((path) => overlaps(path, change.path))),
  );
  if (fields.length === 0) return;
  console.warn(
    `${write.fetcher.operation.id} saved an edit, and ${fields.map(({ path }) => path.join(".")).join(", ")} changed too. ` +
      "Unless someone else did that, the server resets what it is not sent. If it computes a field, mark that readOnly in the spec.",
  );
}
