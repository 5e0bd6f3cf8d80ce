// Turns a call of an edit function into checked changes, and queues them.
import { isBytes } from "../../../client/body/files.js";
import { definedEntries } from "../../../client/request/serialize.js";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { lastResponses } from "../../../query/query-fetch.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { type Change, changesBetween, isBlank, isComposite, isEqual, overlaps } from "../changes.js";
import { howToVouch, SERVER_SET_FIELD } from "../edit-rules.js";
import { throwIfSignedOut } from "../errors.js";
import { queueOf } from "./edit-queue.js";
import {
  findRelationsWithoutId,
  isRelationId,
  isRelationSentById,
  isSiblingOfChangedId,
  pluck,
  withLinkedIds,
} from "./relations.js";
import {
  buildEditBody,
  type Editor,
  isSendable,
  sentPathOf,
  toWritable,
  writableChanges,
} from "./request.js";

const formatPaths = (paths: string[][]): string => paths.map((path) => path.join(".")).join(", ");

/** True if the field had this value in an earlier response, so that it may come from a form's outdated copy. */
const matchesEarlierVersion = ({ path, after }: Change, earlier: Set<unknown>): boolean =>
  [...earlier].some((version) => isEqual(valueAt(version, path), after));

/**
 * Throws unless the edit from `current` to `next` can be saved as intended. `earlier` holds past versions of the
 * resource. A value from one of them is taken for a form's outdated copy, and not for an intended change.
 */
function assertSavable(editor: Editor, current: unknown, next: unknown, earlier: Set<unknown>): void {
  const { rules, input } = editor;
  const [read, write] = [editor.read.operation.id, editor.write.fetcher.operation.id];
  const { root = [], configKey } = rules;
  const refuse = (reason: string, canVouch = false): never => {
    const instead = rules.mutationHook ?? `the mutation hook of ${write}`;
    const hint = canVouch && configKey ? ` ${howToVouch(configKey)}` : "";
    throw new Error(`The edit of ${read} was not sent: ${reason}. Use ${instead}.${hint}`);
  };
  if (next == null) throw new TypeError(`An edit of ${read} must give the new value.`);
  if (rules.refusal) refuse(rules.refusal, true);
  const edited = changesBetween(current, next);
  if (edited.length === 0) return;
  if (valueAt(next, root) == null) refuse(`the write cannot remove ${formatPaths([root])}`);
  const withoutId = findRelationsWithoutId(current, next, rules);
  if (withoutId.length > 0)
    refuse(`the write takes ${formatPaths(withoutId)} by id, and the new value has none`);

  const changes = writableChanges(current, next, rules);
  const body = toWritable(next, rules);
  // An empty value and a file fit whatever the read gives in their place, such as the file's URL.
  const sendsWrongShape = (path: string[]): boolean =>
    changes.some((each) => overlaps(sentPathOf(each, rules), path)) &&
    !isBlank(valueAt(body, path)) &&
    !isBytes(valueAt(body, path));
  const sendsObject = (path: string[]): boolean =>
    [pluck(buildEditBody(body, changes, rules), path)].flat(Infinity).some(isJsonObject);
  const misfits = [
    ...(rules.mismatched ?? []).filter(sendsWrongShape),
    ...(rules.idsOnly ?? []).filter(sendsObject),
  ];
  if (misfits.length > 0)
    refuse(`the write takes ${formatPaths(misfits)} in another shape than the read gives`, true);

  const dropped = edited.filter(
    (change) => !isSendable(current, change, rules) && !isSiblingOfChangedId(change.path, edited, rules),
  );
  const wouldBeMissed = (change: Change): boolean =>
    !!rules.unwritable?.some((each) => overlaps(change.path, each)) &&
    !isRelationSentById(change.path, next, changes) &&
    !matchesEarlierVersion(change, earlier);
  const lost = dropped.filter((change) => changes.length === 0 || wouldBeMissed(change));
  if (lost.length > 0 || changes.length === 0)
    refuse(`the write cannot change ${formatPaths(lost.map(({ path }) => path))}`);

  const { queryParams, headers } = input.variables;
  const narrowing = definedEntries({ ...queryParams, ...headers }).find(([name]) =>
    rules.narrowing?.includes(name),
  );
  const replacesUnread =
    changes.some((change) => isComposite(valueAt(body, sentPathOf(change, rules)))) ||
    rules.defaults?.some(({ path }) => valueAt(body, path) === undefined);
  if (narrowing && replacesUnread) {
    refuse(`with "${narrowing[0]}" the read may give only part of what the write would replace`, true);
  }
  if (process.env.NODE_ENV !== "production") {
    for (const { path } of dropped)
      console.warn(`${write} cannot change ${path.join(".")}, so that is not sent.`);
  }
}

/**
 * For an edit that sets the value already on screen. The server may still lack that value, if it came from
 * `setQueryData` or from an earlier edit that will fail, so the edit gets changes that have `before` equal to `after`.
 */
function restateAsChanges(lastServerData: unknown, current: unknown, path: string[]): Change[] {
  const value = valueAt(current, path);
  const paths = isJsonObject(value)
    ? changesBetween(valueAt(lastServerData, path), value, path).map((change) => change.path)
    : [path];
  return paths.map((each) => ({ path: each, before: valueAt(current, each), after: valueAt(current, each) }));
}

/** Makes the function that edits a query's resource, or its part at `path`, until the query is removed or reset. */
export function createEdit(editor: Editor): (change: unknown) => Promise<void> {
  const { log, query, rules } = editor;
  const path = editor.input.options.path?.split(".") ?? [];
  const { codec } = editor.read.operation;
  // Components expect a `Date`, so date strings are converted. Such a `Date` is still sent as its original text.
  const withDates = (value: unknown): unknown =>
    rules.acceptsDateStrings && codec ? codec.read(value) : value;
  const removal = log.queryRemovalSignal(query);
  const earlier = new Set([query.state.data]);
  const editedPaths = new Set<string>();

  /** Marks the changes that the server may ignore: to fields that it sets itself, and a form's outdated values. */
  function markIncidental(change: Change, changes: Change[]): Change {
    const key = JSON.stringify(change.path);
    const isIncidental =
      changes.length > 1 &&
      ((SERVER_SET_FIELD.test(change.path.at(-1) ?? "") && !isRelationId(change.path, rules)) ||
        isSiblingOfChangedId(change.path, changes, rules) ||
        (!editedPaths.has(key) && matchesEarlierVersion(change, earlier)));
    if (!isIncidental) editedPaths.add(key);
    return { ...change, isIncidental };
  }

  return async (change) => {
    throwIfSignedOut(removal);
    const queue = queueOf(editor);
    const layers = queue.layersOf(editor);
    const lastServerData = (): unknown => lastResponses.get(query)?.data ?? layers.base;
    earlier.add(lastServerData());
    const isUpdater = typeof change === "function";
    const changesTo = (current: unknown): Change[] => {
      const given = withDates(withValue(current, path, isUpdater ? change(valueAt(current, path)) : change));
      const next = given && withLinkedIds(current, given, rules);
      assertSavable(editor, current, next, earlier);
      const changes = changesBetween(current, next);
      if (changes.length === 0) return restateAsChanges(lastServerData(), current, path);
      return changes.map((each) => markIncidental(each, changes));
    };
    const edit = { changes: changesTo(layers.shown), rerun: isUpdater ? changesTo : undefined };
    return new Promise((resolve, reject) => queue.add({ ...edit, resolve, reject }, editor));
  };
}
