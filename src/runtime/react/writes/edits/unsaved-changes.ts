// Compares a resource after a write with what its edits asked for.
import { valueAt } from "../../../query/value-at.js";
import { type Change, changesBetween, isEqual, overlaps } from "../changes.js";
import { type EditRules, SERVER_SET_FIELD } from "../edit-rules.js";
import { isBlank, isNormalized } from "./normalized.js";
import { type Editor, type EditRequest, isSendable } from "./request.js";

const except = (items: unknown[], others: unknown[]): unknown[] =>
  items.filter((item) => !isBlank(item) && !others.some((other) => isEqual(item, other)));

/** Whether a removed item is still there, or an added one is not. Order does not count, as the list may be a set. */
function isListUnsaved(before: unknown[], after: unknown[], stored: unknown[]): boolean {
  const isWanted = (item: unknown): boolean => after.some((each) => isNormalized(each, item));
  const kept = except(except(before, after), except(before, stored)).filter((item) => !isWanted(item));
  const missing = except(after, before).filter((item) => !stored.some((each) => isNormalized(item, each)));
  // An item that nobody asked for may be a missing one in a form that we do not know.
  const unknown = except(stored, before).filter((item) => !isWanted(item));
  return kept.length > 0 || missing.length > unknown.length;
}

/** Whether the read may leave a field out although the server has it. */
function mayBeHidden(path: string[], { root = [], fields, writeOnly, narrowing }: EditRules): boolean {
  const [name = "", ...inner] = path.slice(root.length);
  return !writeOnly || !!narrowing || inner.length > 0 || !fields?.includes(name);
}

/**
 * The changes that `data` shows the server did not take. Text that is neither the old nor the new counts as taken, as
 * a server may rewrite it in any way. So does a number, unless `isAnswer` says that nobody can have changed it since.
 */
export function findUnsaved(
  changes: Change[],
  { current }: EditRequest,
  data: unknown,
  rules: EditRules,
  isAnswer: boolean,
): Change[] {
  return changes.filter((change) => {
    const { path, before, after } = change;
    const stored = valueAt(data, path);
    if (isEqual(after, stored) || rules.writeOnly?.includes(path[rules.root?.length ?? 0] ?? ""))
      return false;
    if (Array.isArray(after) && Array.isArray(stored))
      return isListUnsaved(Array.isArray(before) ? before : [], after, stored);
    if (isNormalized(after, stored, path.at(-1))) return false;
    if (stored === undefined && before === undefined) return !mayBeHidden(path, rules);
    const isOtherNumber = typeof after === "number" && Math.abs(after - Number(stored)) >= 1;
    const isReplaced = isAnswer && isOtherNumber && !SERVER_SET_FIELD.test(path.at(-1) ?? "");
    return (
      isNormalized(before, stored) || ((isBlank(stored) || isReplaced) && isSendable(current, change, rules))
    );
  });
}

/** A write that resets what it was not sent loses data, and nothing else would tell. */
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
      !isNormalized(change.before, change.after) &&
      (isSendable(current, change, rules) || rules.unwritable?.some((path) => overlaps(path, change.path))),
  );
  if (fields.length === 0) return;
  console.warn(
    `${write.fetcher.operation.id} saved an edit, and ${fields.map(({ path }) => path.join(".")).join(", ")} changed too. ` +
      "Unless someone else did that, the server resets what it is not sent. If it computes a field, mark that readOnly in the spec.",
  );
}
