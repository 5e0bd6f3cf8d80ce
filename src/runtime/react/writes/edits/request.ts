import type { Query } from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import { pathParamNamesOf } from "../../../client/request/build-request.js";
import { getOwn } from "../../../client/request/serialize.js";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import type { Variables } from "../../../client/types.js";
import type { ServerResponse } from "../../../query/query-fetch.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { applyChanges, type Change, changesBetween, isEqual, startsWith } from "../changes.js";
import type { EditRules } from "../edit-rules.js";
import type { WriteRules } from "../rules.js";
import type { WriteLog } from "../write-log.js";
import { pluck, withLinkedIds } from "./relations.js";
import type { EditOptions } from "./types.js";

/** One use of an edit hook: its two operations, and the query that it edits. */
export interface Editor {
  read: AnyFetcher;
  write: { fetcher: AnyFetcher; rules: WriteRules };
  rules: EditRules;
  log: WriteLog;
  query: Query;
  /** The arguments of its latest render. */
  input: { variables: Variables; options: EditOptions<unknown, Variables> & { path?: string } };
}

/** The request for some edits, made on the value that the server is taken to have. */
export interface EditRequest {
  current: unknown;
  next: unknown;
  /** The writable changes from `current` to `next`. */
  changes: Change[];
  variables: Variables;
  /** What the hook's `write` option added to them. */
  extra: Variables | undefined;
  /** The `ETag` header that came with `current`. */
  etag: string | undefined;
  /** Who needs the ETag: the app's `write` option, or an `If-Match` header that the spec declares. */
  etagWantedBy: "app" | "spec" | undefined;
}

export const pick = (value: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key)));

function omitPath(value: unknown, path: readonly string[]): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item) => omitPath(item, path));
  return isJsonObject(value) ? withValue(value, [key], omitPath(valueAt(value, [key]), rest)) : value;
}

/** A resource in the form of the request body: unwrapped, without read-only fields, and with relations as ids. */
export function toWritable(
  data: unknown,
  { root = [], fields, derived = {}, readOnly = [] }: EditRules,
): unknown {
  const value = valueAt(data, root);
  let body = readOnly.reduce(omitPath, fields && isJsonObject(value) ? pick(value, fields) : value);
  for (const [name, path] of Object.entries(derived)) body = withValue(body, [name], pluck(value, path));
  return body;
}

/** The changes from one version of a resource to another that can be sent. */
export const writableChanges = (current: unknown, next: unknown, rules: EditRules): Change[] =>
  changesBetween(toWritable(current, rules), toWritable(next, rules));

/** Whether one change to the read's data makes a difference to the body. */
export const isSendable = (current: unknown, change: Change, rules: EditRules): boolean =>
  writableChanges(current, withLinkedIds(current, applyChanges(current, [change]), rules), rules).length > 0;

/** The path of the value that is sent for a change. Only a patch format promises to merge nested objects. */
export function sentPathOf({ path }: Change, { format, envelope }: EditRules): string[] {
  if (format !== "partial") return format === "whole" ? [] : path;
  return path.slice(0, (envelope?.wrappers.findLast((each) => startsWith(path, each))?.length ?? 0) + 1);
}

/** The names of the changed fields, as an update mask lists them. */
function maskOf(changes: Change[], rules: EditRules): unknown {
  const names = [...new Set(changes.map((change) => sentPathOf(change, rules).at(-1)))];
  return rules.mask?.isList ? names : names.join();
}

const toJsonPointer = (path: string[]): string =>
  path.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

const isEmpty = (value: unknown): boolean => value == null || isEqual(value, []) || isEqual(value, {});

function buildPartialBody(next: unknown, changes: Change[], rules: EditRules): unknown {
  const { required = [], defaults = [], envelope, mask } = rules;
  const unchanged = [
    ...required.map((name) => [name]),
    ...(envelope?.required ?? []),
    ...defaults
      .filter(({ path, nullable }) => nullable || valueAt(next, path) !== null)
      .map(({ path }) => path),
  ];
  let body = unchanged.reduce<unknown>((fields, path) => withValue(fields, path, valueAt(next, path)), {});
  for (const path of changes.map((change) => sentPathOf(change, rules))) {
    // A mask clears a field by naming it and leaving it out.
    body = withValue(body, path, valueAt(next, path) ?? (mask ? undefined : null));
  }
  return mask?.in === "body" ? withValue(body, [mask.name], maskOf(changes, rules)) : body;
}

/** The request body for `changes`, which lead to `next`. Both hold only what is writable. */
export function buildEditBody(next: unknown, changes: Change[], rules: EditRules): unknown {
  if (rules.format === "json-patch") {
    const spelled = (op: string): string => rules.spelling?.find((each) => each.toLowerCase() === op) ?? op;
    return changes.map(({ path, before, after }) =>
      after === undefined
        ? { op: spelled("remove"), path: toJsonPointer(path) }
        : { op: spelled(before === undefined ? "add" : "replace"), path: toJsonPointer(path), value: after },
    );
  }
  const body = rules.format === "whole" ? next : buildPartialBody(next, changes, rules);
  const { blank } = rules;
  if (blank === undefined) return body;
  const isCleared = ({ after }: Change): boolean => (blank === null ? after === undefined : isEmpty(after));
  return changes.filter(isCleared).reduce((fields, { path }) => withValue(fields, path, blank), body);
}

/** The read's variables for the write, which may spell the same path with other parameter names. */
export function variablesForWrite({ read, write, rules, input: { variables } }: Editor): Variables {
  const values = pathParamNamesOf(read.operation.path).map((name) => getOwn(variables.pathParams, name));
  const names = pathParamNamesOf(write.fetcher.operation.path);
  return {
    ...variables,
    pathParams: Object.fromEntries(names.map((name, index) => [name, values[index]])),
    queryParams: { ...pick(variables.queryParams ?? {}, rules.query ?? []) },
  };
}

function ifMatchValue(current: unknown, etag: string | undefined, isRequired: boolean | undefined): unknown {
  // By the standard a weak tag never matches, and proxies that compress make tags weak.
  if (!isRequired) return etag?.startsWith("W/") ? undefined : etag;
  return etag ?? Object.entries(current ?? {}).find(([name]) => /^(_|@odata\.)?etag$/i.test(name))?.[1];
}

export function buildRequest(editor: Editor, edits: Change[], base: Partial<ServerResponse>): EditRequest {
  const { read, rules, input } = editor;
  const { mask, ifMatch } = rules;
  const [current, etag] = [base.data, base.headers?.get("etag") ?? undefined];
  const next = applyChanges(current, edits);
  const changes = writableChanges(current, next, rules);
  let etagWantedBy: EditRequest["etagWantedBy"];
  const response = {
    get etag(): string {
      etagWantedBy = "app";
      return etag ?? "";
    },
  };
  const given = variablesForWrite(editor);
  const { write } = input.options;
  const extra = typeof write === "function" ? write(current, response) : write;
  const masked = mask?.in === "query" && { [mask.name]: maskOf(changes, rules) };
  const queryParams = { ...given.queryParams, ...masked, ...extra?.queryParams };
  const headers = { ...given.headers, ...extra?.headers };
  if (ifMatch && !Object.keys(headers).some((name) => /^if-match$/i.test(name))) {
    etagWantedBy ??= "spec";
    headers[ifMatch.name] = ifMatchValue(current, etag, ifMatch.required);
  }
  // Uses the read's codec, because the schema of a patch does not say which strings are 64-bit integers.
  const encoded = toWritable(read.operation.codec?.write(next) ?? next, rules);
  const encodedChanges = changes.map((change) => ({ ...change, after: valueAt(encoded, change.path) }));
  const variables = { ...given, queryParams, headers, body: buildEditBody(encoded, encodedChanges, rules) };
  return { current, next, changes, variables, extra, etag, etagWantedBy };
}
