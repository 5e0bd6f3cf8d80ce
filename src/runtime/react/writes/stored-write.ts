// A persister stores a paused mutation's variables as JSON or as a structured clone. Neither keeps every value.
import { defaultShouldDehydrateMutation, type Mutation, type QueryClient } from "@tanstack/react-query";
import { isBytes } from "../../client/body/files.js";
import { plain } from "../../client/scalars/codec.js";
import { textOfDate } from "../../client/scalars/dates.js";
import { isJsonObject } from "../../client/scalars/leaves.js";
import type { Variables } from "../../client/types.js";
import { deserializeData, serializeData } from "../../query/serialize-data.js";
import { valueAt, withValue } from "../../query/value-at.js";
import type { Write } from "./affected-queries.js";
import { extraStateOf } from "./tanstack-internals.js";
import type { WriteLog } from "./write-log.js";

/** Stored beside a mutation's variables. Releases 0.1 and 0.2 stored none. */
interface Manifest {
  version: 1;
  /** The values that are not plain JSON. One with no `json` is a file, which the persister itself must have kept. */
  values: { path: string[]; json?: unknown }[];
  /** For an edit that must be built again on what the server has by then. */
  edit?: unknown;
}

function toStoredJson(value: unknown): unknown {
  if (isBytes(value) || (value instanceof Date && textOfDate(value) === null)) return undefined;
  const isScalar = value instanceof Date || typeof value === "bigint";
  return serializeData(isScalar ? value : (value as { toJSON?(): unknown }).toJSON?.());
}

/** Each value that is not plain JSON, with its path. A cycle ends at the object that repeats. */
function findNonJson(value: unknown, path: string[] = [], parents: unknown[] = []): [string[], unknown][] {
  if (value == null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value)) return [];
  if (parents.includes(value) || !(Array.isArray(value) || isJsonObject(value))) return [[path, value]];
  const above = [...parents, value];
  return Object.entries(value).flatMap(([key, child]) => findNonJson(child, [...path, key], above));
}

const unstorable = /* @__PURE__ */ new WeakSet<object>();
const ownFilters = /* @__PURE__ */ new WeakSet<object>();

/** A structured clone throws on `FormData` or a stream, and the persister would then store nothing at all. */
function excludeFromPersistence(queryClient: QueryClient, variables: Variables): void {
  unstorable.add(variables);
  const options = queryClient.getDefaultOptions();
  const appFilter = options.dehydrate?.shouldDehydrateMutation ?? defaultShouldDehydrateMutation;
  if (ownFilters.has(appFilter)) return;
  const shouldDehydrateMutation = (mutation: Mutation): boolean => {
    if (!appFilter(mutation)) return false;
    if (!unstorable.has(mutation.state.variables as object)) return true;
    console.warn(`${mutation.options.mutationKey?.at(-1)} cannot be stored, so a reload would lose it.`);
    return false;
  };
  ownFilters.add(shouldDehydrateMutation);
  queryClient.setDefaultOptions({ ...options, dehydrate: { ...options.dehydrate, shouldDehydrateMutation } });
}

/** `JSON.stringify` throws on a bigint or a cycle, and the persister would then store nothing at all. */
function toJSON(this: Variables): unknown {
  const replace = (copy: unknown, [path, value]: [string[], unknown]): unknown =>
    withValue(copy, path, toStoredJson(value) === undefined ? {} : plain(value));
  return findNonJson(this).reduce(replace, this);
}

/** Makes variables safe for any persister, and adds their manifest to their mutation, which may be about to start. */
export function makeStorable(log: WriteLog, variables: Variables, edit?: unknown): void {
  const found = findNonJson(variables);
  const isUnstorable = found.some(([, value]) => !isBytes(value) && toStoredJson(value) === undefined);
  if (isUnstorable) excludeFromPersistence(log.queryClient, variables);
  else unstorable.delete(variables);
  if (isUnstorable || found.some(([, value]) => typeof value === "bigint"))
    Object.defineProperty(variables, "toJSON", { value: toJSON });
  const values = found.map(([path, value]) => ({ path, json: toStoredJson(value) }));
  const manifest: Manifest = { version: 1, values, edit: serializeData(edit) };
  const stateOf = () => extraStateOf<Manifest>(log.findMutation(variables)) ?? {};
  stateOf().openapiSuspense = manifest;
  // For a mutation that starts right after this call. A later call may have given it a newer manifest by then.
  queueMicrotask(() => {
    stateOf().openapiSuspense ??= manifest;
  });
}

/** `JSON.stringify` turns a file or `FormData` into `{}`, and bytes into an object of numbers by index. */
function containsFileMangledByJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(containsFileMangledByJson);
  if (!isJsonObject(value)) return false;
  const isBytesByIndex = Object.entries(value).every(
    ([key, item], index) => key === `${index}` && Number.isInteger(item),
  );
  return isBytesByIndex || value.type === "Buffer" || Object.values(value).some(containsFileMangledByJson);
}

/** Repairs a restored mutation's variables in place, and returns its edit. Throws if they did not come back whole. */
export function restoreVariables(log: WriteLog, { fetcher, variables }: Write): unknown {
  const { id, encode } = fetcher.operation;
  const manifest = extraStateOf<Manifest>(log.findMutation(variables))?.openapiSuspense;
  const refuse = (reason: string): never => {
    throw new Error(`${id} was not resumed: ${reason}.`);
  };
  if (!manifest) {
    const { body } = variables;
    // Only encoders that can send files have `keyOf`. The one for raw bytes returns any object unchanged.
    const isLost =
      encode?.keyOf &&
      (containsFileMangledByJson(body) || (isJsonObject(body) && encode(body, "") === (body as unknown)));
    return isLost ? refuse("the persister did not keep its body") : undefined;
  }
  if (manifest.version !== 1) refuse("a newer release stored it");
  for (const { path, json } of manifest.values) {
    if (json !== undefined) Object.assign(variables, withValue(variables, path, deserializeData(json)));
    else if (!isBytes(valueAt(variables, path))) refuse(`the persister did not keep ${path.join(".")}`);
  }
  const edit = deserializeData(manifest.edit);
  // It may pause and be stored again.
  makeStorable(log, variables, edit);
  return edit;
}
