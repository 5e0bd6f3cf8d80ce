// A server may answer 2xx and still ignore a field, so an edit is compared with the response, or with a GET after it.
import { MOCK_HEADER } from "../../../client/response/mock-header.js";
import type { Variables } from "../../../client/types.js";
import type { CachedResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { cacheAgeMsOf } from "../accepted-writes.js";
import { cacheEffectsOf, type Write } from "../affected-queries.js";
import { type Change, changesBetween, isBlank, isEqual, overlapsAny } from "../changes.js";
import { type EditRules, secretsOf } from "../edit-rules.js";
import { findBlankedPaths, isVisibleChange } from "../read-back.js";
import { waitBriefly } from "../wait-briefly.js";
import type { WriteResult } from "../write-log.js";
import { type Batch, changesOf, readResource } from "./batch.js";
import type { Editor, EditRequest } from "./request.js";

/** The delays before each repeat of a GET that does not show the write, as it may come from a replica that lags. */
const REREAD_DELAYS_MS = [250, 500, 1000];

interface SentEdits {
  write: Write;
  request: EditRequest;
  /** The data of the last response before the write. */
  lastServerData: unknown;
  result: WriteResult;
}

export interface CheckResult {
  /** The resource after the write, where it is known. */
  response?: CachedResponse | undefined;
  unsaved: Change[];
  /** The changes that the server is assumed to have, even if the next GET does not show them yet. */
  accepted: Change[];
}

/** The write's response, if it has the same query key as the edited query and so can serve as its data. */
function responseAsQueryData(
  { rules, input, query }: Editor,
  { write, result }: SentEdits,
): CachedResponse | undefined {
  // The update mask and the write's own headers do not affect the response, so they stay out of the key.
  const mask = rules.mask?.in === "query" && { [rules.mask.name]: undefined };
  const queryParams = { ...write.variables.queryParams, ...mask };
  const variables = { ...write.variables, queryParams, headers: input.variables.headers } as Variables;
  const { responseKey } = cacheEffectsOf({ ...write, variables }, result.response.data);
  return isEqual(responseKey, query.queryKey) ? result.response : undefined;
}

/** Fetches the resource again. Undefined if that fails or times out, or if another write may have changed it too. */
async function readBack(batch: Batch, { result }: SentEdits): Promise<CachedResponse | undefined> {
  const response = await waitBriefly(readResource(batch).catch(() => undefined));
  return result.wasAlsoWritten(batch.query) ? undefined : response;
}

/** True if a GET may omit the field although the server has it, so that its absence proves nothing. */
function mayBeHidden(path: string[], { root = [], fields, writeOnly, narrowing }: EditRules): boolean {
  const [name = "", ...inner] = path.slice(root.length);
  return !writeOnly || !!narrowing || inner.length > 0 || !fields?.includes(name);
}

/** True if the server still has exactly the old value. Any other value counts as saved, as servers normalise input. */
function isUnsaved(
  { path, before, after }: Change,
  data: unknown,
  lastServerData: unknown,
  rules: EditRules,
): boolean {
  const stored = valueAt(data, path);
  if (stored === undefined && mayBeHidden(path, rules)) return false;
  const isOld = [before, valueAt(lastServerData, path)].some((old) => isEqual(old ?? null, stored ?? null));
  return isOld && isVisibleChange({ path, before: stored, after }, secretsOf(rules));
}

export async function checkSaved(batch: Batch, sent: SentEdits): Promise<CheckResult> {
  const { current, next } = sent.request;
  const { status, headers } = sent.result.response;
  const answer = responseAsQueryData(batch, sent);
  const unchecked = { unsaved: [], accepted: changesBetween(current, next) };
  // 202 Accepted: the server saves later, so there is nothing to compare yet.
  if (status === 202) return unchecked;
  if (headers.has(MOCK_HEADER)) return { response: answer, unsaved: [], accepted: [] };
  const changes = changesOf(batch)
    .filter(({ isIncidental }) => !isIncidental)
    .map(({ path }) => ({ path, before: valueAt(current, path), after: valueAt(next, path) }))
    .filter(({ before, after }) => !isEqual(before, after));
  const isUnsavedIn = (data: unknown) => (change: Change) =>
    isUnsaved(change, data, sent.lastServerData, batch.rules);

  // The response can prove that an edit was saved, but not that it was ignored: some servers answer with the old row,
  // and some omit large fields. In those cases a GET decides.
  const completeAnswer = answer && findBlankedPaths(next, answer.data).length === 0 ? answer : undefined;
  if (completeAnswer && !changes.some(isUnsavedIn(completeAnswer.data)))
    return { response: completeAnswer, unsaved: [], accepted: changesBetween(current, completeAnswer.data) };
  const unconfirmed = changes.filter(
    (each) => isBlank(valueAt(answer?.data, each.path)) || isUnsavedIn(answer?.data)(each),
  );
  for (const delays = [...REREAD_DELAYS_MS]; ; ) {
    const response = (await readBack(batch, sent)) ?? completeAnswer;
    if (!response) return unchecked;
    const unsaved = unconfirmed.filter(isUnsavedIn(response.data));
    const isNew = ({ path }: Change): boolean =>
      !isEqual(valueAt(response.data, path), valueAt(sent.lastServerData, path));
    // A GET that shows any of the changes does not lag, so the server has ignored the others.
    const showsWrite = changes.some((each) => !unsaved.includes(each) && isNew(each));
    if (answer || unsaved.length === 0 || showsWrite)
      return {
        response,
        unsaved,
        accepted: unchecked.accepted.filter((each) => !overlapsAny(unsaved, each)),
      };
    // The GET shows none of the changes. If it came from a CDN's cache, that proves nothing.
    if (cacheAgeMsOf(response) > 0) return unchecked;
    if (delays.length === 0) return { ...unchecked, response, unsaved };
    await new Promise((resolve) => setTimeout(resolve, delays.shift()));
  }
}
