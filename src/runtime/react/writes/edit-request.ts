import type { AnyFetcher } from "../../client/fetcher.js";
import { own } from "../../client/serialize.js";
import type { Variables } from "../../client/types.js";
import { valueAt } from "../../query/value-at.js";
import { type Change, isFields } from "./changes.js";
import { editBody, maskOf, pick, writable } from "./edit-body.js";
import type { EditRules } from "./edit-rules.js";
import type { EditOptions } from "./edit-types.js";
import type { WriteRules } from "./rules.js";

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

export interface Draft {
  current: unknown;
  next: unknown;
  /** The writable changes from `current` to `next`. */
  changes: Change[];
  /** The `ETag` header that came with `current`. */
  etag: string | undefined;
}

export interface DraftedRequest {
  variables: Variables;
  /** Who wants the `ETag` in the request: the app's `write` option, or the write's declared `If-Match`. */
  tagFor: "app" | "spec" | undefined;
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

export function requestOf(
  editable: Editable,
  { variables, options }: EditInput,
  draft: Draft,
): DraftedRequest {
  const { rules } = editable;
  const { mask, ifMatch } = rules;
  let tagFor: DraftedRequest["tagFor"];
  const response = {
    get etag(): string {
      tagFor = "app";
      return draft.etag ?? "";
    },
  };
  const base = writeVariables(editable, variables);
  const extra = typeof options.write === "function" ? options.write(draft.current, response) : options.write;
  const masked = mask?.in === "query" && { [mask.name]: maskOf(draft.changes, rules) };
  const queryParams = { ...base.queryParams, ...masked, ...extra?.queryParams };
  const headers = { ...base.headers, ...extra?.headers };
  if (ifMatch && !Object.keys(headers).some((name) => /^if-match$/i.test(name))) {
    tagFor ??= "spec";
    headers[ifMatch.name] = conditionOf(draft, ifMatch.required);
  }
  // By the read's schema, as that of a patch does not say which strings are integers.
  const next = writable(editable.read.operation.codec?.write(draft.next) ?? draft.next, rules);
  const changes = draft.changes.map((change) => ({ ...change, after: valueAt(next, change.path) }));
  const body = editBody(next, changes, rules);
  return { variables: { ...base, queryParams, headers, body }, tagFor };
}
