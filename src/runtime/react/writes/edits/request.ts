import type { Query } from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import { own } from "../../../client/request/serialize.js";
import type { Variables } from "../../../client/types.js";
import type { ServerResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { applyChanges, type Change } from "../changes.js";
import type { EditRules } from "../edit-rules.js";
import type { WriteRules } from "../rules.js";
import type { WriteLog } from "../write-log.js";
import { editBody, maskOf, pick, writable, writableChanges } from "./body.js";
import type { EditOptions } from "./types.js";

/** One use of an edit hook: its two operations, and the query that it edits. */
export interface Editor {
  read: AnyFetcher;
  write: { fetcher: AnyFetcher; rules: WriteRules };
  rules: EditRules;
  log: WriteLog;
  query: Query;
  /** The arguments of its latest render. */
  input: { variables: Variables; options: EditOptions<unknown, Variables> };
}

export type EditOperations = Pick<Editor, "read" | "write" | "rules">;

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
  /** The app's `write` option, or the write's declared `If-Match`. */
  etagWantedBy: "app" | "spec" | undefined;
}

const parametersOf = ({ operation }: AnyFetcher): string[] =>
  [...operation.path.matchAll(/{([^}]+)}/g)].map((match) => match[1] as string);

/** The read's variables for the write, which may spell the same path with other parameter names. */
export function writeVariables({ read, write, rules, input: { variables } }: Editor): Variables {
  const values = parametersOf(read).map((name) => own(variables.pathParams, name));
  return {
    ...variables,
    pathParams: Object.fromEntries(parametersOf(write.fetcher).map((name, index) => [name, values[index]])),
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
  const given = writeVariables(editor);
  const { write } = input.options;
  const extra = typeof write === "function" ? write(current, response) : write;
  const masked = mask?.in === "query" && { [mask.name]: maskOf(changes, rules) };
  const queryParams = { ...given.queryParams, ...masked, ...extra?.queryParams };
  const headers = { ...given.headers, ...extra?.headers };
  if (ifMatch && !Object.keys(headers).some((name) => /^if-match$/i.test(name))) {
    etagWantedBy ??= "spec";
    headers[ifMatch.name] = ifMatchValue(current, etag, ifMatch.required);
  }
  // Encoded by the read's schema, as that of a patch does not say which strings are integers.
  const encoded = writable(read.operation.codec?.write(next) ?? next, rules);
  const encodedChanges = changes.map((change) => ({ ...change, after: valueAt(encoded, change.path) }));
  const variables = { ...given, queryParams, headers, body: editBody(encoded, encodedChanges, rules) };
  return { current, next, changes, variables, extra, etag, etagWantedBy };
}
