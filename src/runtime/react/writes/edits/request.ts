import type { AnyFetcher } from "../../../client/fetcher.js";
import { own } from "../../../client/request/serialize.js";
import type { Variables } from "../../../client/types.js";
import { valueAt } from "../../../query/value-at.js";
import { applyChanges, type Change, isFields } from "../changes.js";
import type { EditRules } from "../edit-rules.js";
import type { WriteRules } from "../rules.js";
import { editBody, maskOf, pick, writable, writableChanges } from "./body.js";
import type { EditOptions } from "./types.js";

/** The two operations of an edit hook. */
export interface Editable {
  read: AnyFetcher;
  write: { fetcher: AnyFetcher; rules: WriteRules };
  rules: EditRules;
}

/** The arguments of a hook's latest render. */
export interface EditInput {
  variables: Variables;
  options: EditOptions<unknown, Variables>;
}

/** Some edits, applied to the value that the server is taken to have. */
export interface Draft {
  current: unknown;
  next: unknown;
  /** The writable changes from `current` to `next`. */
  changes: Change[];
  /** The `ETag` header that came with `current`. */
  etag: string | undefined;
}

export interface EditRequest {
  variables: Variables;
  /** What the hook's `write` option added to them. */
  extra: Variables | undefined;
  /** The app's `write` option, or the write's declared `If-Match`. */
  etagWantedBy: "app" | "spec" | undefined;
}

export function createDraft(current: unknown, edits: Change[], rules: EditRules, headers?: Headers): Draft {
  const next = applyChanges(current, edits);
  return {
    current,
    next,
    changes: writableChanges(current, next, rules),
    etag: headers?.get("etag") ?? undefined,
  };
}

const parametersOf = ({ operation }: AnyFetcher): string[] =>
  [...operation.path.matchAll(/{([^}]+)}/g)].map((match) => match[1] as string);

/** The read's variables for the write, which may spell the same path with other parameter names. */
export function writeVariables({ read, write, rules }: Editable, variables: Variables): Variables {
  const values = parametersOf(read).map((name) => own(variables.pathParams, name));
  return {
    ...variables,
    pathParams: Object.fromEntries(parametersOf(write.fetcher).map((name, index) => [name, values[index]])),
    queryParams: { ...pick(variables.queryParams ?? {}, rules.query ?? []) },
  };
}

function conditionOf({ current, etag }: Draft, isRequired: boolean | undefined): unknown {
  // By the standard a weak tag never matches, and proxies that compress make tags weak.
  if (!isRequired) return etag?.startsWith("W/") ? undefined : etag;
  const fields = isFields(current) ? Object.entries(current) : [];
  return etag ?? fields.find(([name]) => /^(_|@odata\.)?etag$/i.test(name))?.[1];
}

export function buildEditRequest(
  editable: Editable,
  { variables, options }: EditInput,
  draft: Draft,
): EditRequest {
  const { rules } = editable;
  const { mask, ifMatch } = rules;
  let etagWantedBy: EditRequest["etagWantedBy"];
  const response = {
    get etag(): string {
      etagWantedBy = "app";
      return draft.etag ?? "";
    },
  };
  const base = writeVariables(editable, variables);
  const extra = typeof options.write === "function" ? options.write(draft.current, response) : options.write;
  const masked = mask?.in === "query" && { [mask.name]: maskOf(draft.changes, rules) };
  const queryParams = { ...base.queryParams, ...masked, ...extra?.queryParams };
  const headers = { ...base.headers, ...extra?.headers };
  if (ifMatch && !Object.keys(headers).some((name) => /^if-match$/i.test(name))) {
    etagWantedBy ??= "spec";
    headers[ifMatch.name] = conditionOf(draft, ifMatch.required);
  }
  // By the read's schema, as that of a patch does not say which strings are integers.
  const next = writable(editable.read.operation.codec?.write(draft.next) ?? draft.next, rules);
  const changes = draft.changes.map((change) => ({ ...change, after: valueAt(next, change.path) }));
  const body = editBody(next, changes, rules);
  return { variables: { ...base, queryParams, headers, body }, extra, etagWantedBy };
}
