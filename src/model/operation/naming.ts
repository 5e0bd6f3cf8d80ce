import type { Warn } from "../../diagnostics.js";
import { groupBy } from "../lists.js";
import { camelCase, fileName, NameScope, pascalCase, upperFirst } from "../names.js";
import type { ModelOptions, OperationSource } from "../options.js";
import { API_ROOT } from "../resources/vocabulary.js";
import { shortNames } from "../short-names/index.js";
import type { Operation, OperationNames } from "../types.js";
import type { FoundOperation } from "./sources.js";

// Segments that every path of an API shares, and so tell nothing.
const isMeaningful = (segment: string): boolean => !API_ROOT.test(segment) && !/^{.*}$/.test(segment);

/** `GET /pets/{petId}/toys` gives `getPetsByPetIdToys`. It depends on nothing but the operation itself. */
function nameFromPath({ method, path }: OperationSource): string {
  const rest = pascalCase(path.replace(/{([^{}]*)}/g, " by $1 ").replace(/^\/api\//, ""));
  const verb = camelCase(method.toLowerCase()).replace(/^\d*$|^(?=\d)/, "call");
  return verb + (rest || "Root");
}

function wantedName(source: OperationSource, given: string | undefined): string {
  const name = camelCase(given ?? "");
  if (!name) return nameFromPath(source);
  return /^\d/.test(name) ? nameFromPath({ ...source, path: name }) : name;
}

export function groupOf({ tags, path }: OperationSource): string {
  for (const text of tags) {
    const name = fileName(text);
    if (name) return name;
  }
  return path.split(/[/?#]/).filter(isMeaningful).map(fileName).find(Boolean) ?? "default";
}

/** A unique id for each operation, by the config's names, then its `operationName`, then its style of names. */
export function assignIds(
  sources: FoundOperation[],
  chosenName: (source: FoundOperation) => string | undefined,
  { names, operationName, previousNames }: ModelOptions,
  warn: Warn,
): Map<FoundOperation, string> {
  const declared = (source: FoundOperation): string | undefined => source.operationId;
  const [previousLong, previousShort] = previousNames?.short
    ? [undefined, previousNames]
    : [previousNames, undefined];
  if (names !== "short" && !operationName)
    return resolveNameConflicts(sources, chosenName, declared, previousLong, warn);
  const ignore = (): undefined => undefined;
  const long = resolveNameConflicts(sources, ignore, declared, previousLong, ignore);
  // What was stored is the name after `operationName`.
  const hadName = (source: FoundOperation, name: string): boolean =>
    previousShort?.get(source.key) === wantedName(source, operationName?.(source, name) ?? name);
  const usual = names === "short" ? shortNames(long, previousShort && hadName) : long;
  const preferred = (source: FoundOperation): string | undefined => {
    const name = usual.get(source) as string;
    return operationName?.(source, name) ?? (names === "short" ? name : declared(source));
  };
  const previous = names === "short" ? previousShort : previousLong;
  return resolveNameConflicts(sources, chosenName, preferred, previous, warn);
}

/**
 * Of the operations that want one name, the one that had it in the last output keeps
 * it, else the first declared; the others are named after their method and path.
 */
function resolveNameConflicts(
  sources: FoundOperation[],
  chosenName: (source: FoundOperation) => string | undefined,
  preferredName: (source: FoundOperation) => string | undefined,
  previousNames: ModelOptions["previousNames"],
  warn: Warn,
): Map<FoundOperation, string> {
  const requests = sources.map((source) => {
    const chosen = chosenName(source);
    const given = chosen ?? preferredName(source);
    return { source, given, wanted: wantedName(source, given), rank: chosen ? 0 : given ? 1 : 2 };
  });
  const byName = groupBy(requests, ({ wanted }) => pascalCase(wanted));

  // Claimed with a capital, which is how most exports spell them.
  const scope = new NameScope();
  const ids = new Map<FoundOperation, string>();
  const take = (source: FoundOperation, ...candidates: string[]): void => {
    const id = candidates.find((candidate) => scope.isFree(upperFirst(candidate)));
    const last = candidates.at(-1) ?? "";
    const claimed = scope.claim(upperFirst(id ?? last));
    ids.set(source, id ?? last + claimed.slice(upperFirst(last).length));
  };
  requests.sort((a, b) => a.rank - b.rank);
  for (const { source, wanted, rank } of requests) {
    const previous = previousNames?.get(source.key);
    const isContested = byName.get(pascalCase(wanted))?.length !== 1;
    const fits = previous && [wanted, nameFromPath(source)].some((name) => previous.startsWith(name));
    if (rank === 0 || (isContested && fits && camelCase(previous) === previous)) {
      take(source, rank === 0 ? wanted : (previous as string));
    }
  }
  for (const { source, wanted } of requests) {
    if (!ids.has(source) && scope.isFree(upperFirst(wanted))) take(source, wanted);
  }
  for (const { source, wanted, given } of requests) {
    const fromPath = ids.has(source) ? "" : nameFromPath(source);
    if (fromPath) take(source, fromPath, wanted === fromPath ? wanted : wanted + upperFirst(fromPath));
    const id = ids.get(source);
    if (id !== wanted || (given !== undefined && id !== camelCase(given))) {
      const reason = id === wanted ? `${JSON.stringify(given)} cannot start a name` : `${wanted} is taken`;
      warn("renamed", `${source.key} is named ${id}, because ${reason}.`, source.operation.at);
    }
  }
  return ids;
}

export const namesOf = (id: string, pascal = upperFirst(id)): OperationNames => ({
  id,
  pascal,
  fetcher: `fetch${pascal}`,
  query: `${id}Query`,
  hook: `use${pascal}`,
  suspenseHook: `useSuspense${pascal}`,
  skeleton: `${pascal}Skeleton`,
  boundary: `${pascal}Boundary`,
  variables: `${pascal}Variables`,
  response: `${pascal}Response`,
  error: `${pascal}Error`,
});

const EXPORTS = ["fetcher", "hook", "skeleton", "boundary", "variables", "response", "error"] as const;

/** Claims the exported names. One that a schema has already gets `Operation` before its ending. */
export function claimExports(operations: Operation[], scope: NameScope, warn: Warn): void {
  const claim = (operation: Operation, kind: keyof OperationNames): void => {
    const { names, data } = operation;
    const wanted = names[kind];
    names[kind] = scope.isFree(wanted)
      ? scope.claim(wanted)
      : scope.claim(namesOf(`${names.id}Operation`)[kind]);
    const meansTheSame =
      kind === "response" && data.kind === "ref" && data.target.name === wanted && !data.nullable;
    if (names[kind] !== wanted && !meansTheSame) {
      const message = `The name ${wanted} is taken, so ${operation.key} exports ${names[kind]}.`;
      warn("renamed", message, operation.location);
    }
  };
  for (const operation of operations) for (const kind of EXPORTS) claim(operation, kind);
  for (const operation of operations) {
    if (operation.kind === "read")
      for (const kind of ["query", "suspenseHook"] as const) claim(operation, kind);
    if (operation.alsoStreams) operation.alsoStreams.fetcher = scope.claim(operation.alsoStreams.fetcher);
  }
}
