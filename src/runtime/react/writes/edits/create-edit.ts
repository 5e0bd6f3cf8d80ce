// Turns a call of an edit function into checked changes, and queues them.
import { definedEntries } from "../../../client/request/serialize.js";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { lastResponses } from "../../../query/query-fetch.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { applyChanges, type Change, changesBetween, isEqual, overlaps } from "../changes.js";
import { throwIfSignedOut } from "../errors.js";
import { queueOf } from "./edit-queue.js";
import { type Editor, pluck, sentPath, writable, writableChanges } from "./request.js";

const listed = (paths: string[][]): string => paths.map((path) => path.join(".")).join(", ");

/** Whether a path lies in an embedded resource that the edit swaps for another, whose id is sent. */
const isSentById = (path: string[], next: unknown, changes: Change[]): boolean =>
  path.some((_key, at) => {
    const id = pluck(next, [...path.slice(0, at + 1), "id"]);
    return id !== undefined && changes.some(({ after }) => isEqual(after, id));
  });

/**
 * Throws unless an edit from `current` to `next` can be saved as it was meant. `earlier` are versions that a form
 * may have copied: a value from one of them is outdated, and no change that anyone meant.
 */
function checkEdit(editor: Editor, current: unknown, next: unknown, earlier: Set<unknown>): void {
  const { rules, input } = editor;
  const [read, write] = [editor.read.operation.id, editor.write.fetcher.operation.id];
  const refuse = (reason: string): never => {
    const instead = rules.mutationHook ?? `the mutation hook of ${write}`;
    throw new Error(`The edit of ${read} was not sent: ${reason}. Use ${instead}.`);
  };
  if (next == null) throw new TypeError(`An edit of ${read} must give the new value.`);
  if (rules.refusal) refuse(rules.refusal);
  const edited = changesBetween(current, next);
  if (edited.length === 0) return;

  const isSent = (path: string[]): boolean => edited.some((each) => overlaps(sentPath(each, rules), path));
  const misfits = rules.mismatched?.filter(isSent) ?? [];
  if (misfits.length > 0) refuse(`the write takes ${listed(misfits)} in another shape than the read gives`);

  const changes = writableChanges(current, next, rules);
  const dropped = edited
    .filter((change) => writableChanges(current, applyChanges(current, [change]), rules).length === 0)
    .map(({ path }) => path);
  const wouldBeMissed = (path: string[]): boolean =>
    !!rules.unwritable?.some((each) => overlaps(path, each)) &&
    !isSentById(path, next, changes) &&
    ![...earlier].some((version) => isEqual(valueAt(version, path), valueAt(next, path)));
  const lost = dropped.filter((path) => changes.length === 0 || wouldBeMissed(path));
  if (lost.length > 0 || changes.length === 0) refuse(`the write cannot change ${listed(lost)}`);

  const { queryParams, headers } = input.variables;
  const narrowing = definedEntries({ ...queryParams, ...headers }).find(([name]) =>
    rules.narrowing?.includes(name),
  );
  const body = writable(next, rules);
  const isComposite = (value: unknown): boolean => Array.isArray(value) || isJsonObject(value);
  if (narrowing && changes.some((change) => isComposite(valueAt(body, sentPath(change, rules))))) {
    refuse(`with "${narrowing[0]}" the read may give only part of what the write would replace`);
  }
  if (process.env.NODE_ENV !== "production") {
    for (const path of dropped)
      console.warn(`${write} cannot change ${path.join(".")}, so that is not sent.`);
  }
}

/**
 * An edit that changes nothing on screen still wants its value on the server, which may lack it: it may come from
 * an earlier edit that will be refused, or from `setQueryData`.
 */
function restateAsChanges(served: unknown, current: unknown, path: string[]): Change[] {
  const value = valueAt(current, path);
  const paths = isJsonObject(value)
    ? changesBetween(valueAt(served, path), value, path).map((change) => change.path)
    : [path];
  return paths.map((each) => ({ path: each, before: valueAt(current, each), after: valueAt(current, each) }));
}

/** Makes the function that edits a query's resource, or its part at `path`, until the query is removed or reset. */
export function createEdit(editor: Editor, onQueued: () => void): (change: unknown) => Promise<void> {
  const { log, query, rules } = editor;
  const path = editor.input.options.path?.split(".") ?? [];
  const { codec } = editor.read.operation;
  // Readers expect a `Date`, and one that was read from text is sent as that text.
  const withDates = (value: unknown): unknown =>
    rules.acceptsDateStrings && codec ? codec.read(value) : value;
  const removal = log.queryRemovalSignal(query);
  const earlier = new Set([query.state.data]);
  return async (change) => {
    throwIfSignedOut(removal);
    const queue = queueOf(editor);
    const layers = queue.layersOf(editor);
    const served = (): unknown => lastResponses.get(query)?.data ?? layers.base;
    if (rules.unwritable) earlier.add(served());
    const isUpdater = typeof change === "function";
    const changesTo = (current: unknown): Change[] => {
      const next = withDates(withValue(current, path, isUpdater ? change(valueAt(current, path)) : change));
      checkEdit(editor, current, next, earlier);
      const changes = changesBetween(current, next);
      return changes.length > 0 ? changes : restateAsChanges(served(), current, path);
    };
    const edit = { changes: changesTo(layers.shown), rerun: isUpdater ? changesTo : undefined };
    return new Promise((resolve, reject) => {
      queue.add({ ...edit, resolve, reject }, editor, layers);
      onQueued();
    });
  };
}
