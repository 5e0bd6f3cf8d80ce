import type { Warn } from "../diagnostics.js";
import { camelCase } from "../model/names.js";
import { findOperations } from "../model/operation/sources.js";
import type { ModelOptions, OperationSource } from "../model/options.js";
import type { OperationOverride } from "../model/overrides.js";
import { Resolver } from "../model/resolver.js";
import type { JsonObject } from "../spec/types.js";
import { badConfig } from "./checks.js";
import { idsOf, matchKey, toRegExp } from "./patterns.js";
import { didYouMean } from "./suggest.js";
import type { ApiConfig, OperationFilter } from "./types.js";

const TEXTS: Record<keyof OperationFilter, (operation: OperationSource) => string[]> = {
  tags: ({ tags }) => tags,
  paths: ({ path }) => [path],
  operationIds: idsOf,
};

/** The keys of the operations that a filter matches; undefined when it has no entries. */
function matching(
  filter: OperationFilter | undefined,
  operations: OperationSource[],
  onUnmatched: (field: string, message: string) => void,
): Set<string> | undefined {
  let keys: Set<string> | undefined;
  for (const field of Object.keys(TEXTS) as (keyof OperationFilter)[]) {
    for (const pattern of filter?.[field] ?? []) {
      const expression = toRegExp(pattern);
      const found = operations.filter((operation) =>
        TEXTS[field](operation).some((text) => text.search(expression) !== -1),
      );
      keys ??= new Set();
      for (const { key } of found) keys.add(key);
      if (found.length > 0) continue;
      const hint = didYouMean(String(pattern), new Set(operations.flatMap(TEXTS[field])));
      onUnmatched(field, `"${pattern}" matches no operation.${hint}`);
    }
  }
  return keys;
}

/** Where entries set the same option, an exact key wins over a pattern, and otherwise the later entry does. */
function overridesByKey(config: ApiConfig, operations: OperationSource[]): Map<string, OperationOverride> {
  const entries = Object.entries(config.operations ?? {})
    .map(([given, override]) => ({ given, override, ...matchKey(given, operations) }))
    .sort((a, b) => Number(b.isPattern) - Number(a.isPattern));
  const overrides = new Map<string, OperationOverride>();
  const readsByPattern = new Map<string, string>();
  for (const { given, override, found, isPattern } of entries) {
    if (found.length === 0)
      throw badConfig(
        `operations: "${given}" matches no operation.${didYouMean(given, operations.flatMap(idsOf))}`,
      );
    if (found.length > 1 && override.name)
      throw badConfig(
        `operations: "${given}" is both "${found[0]?.key}" and "${found[1]?.key}". Rename one by that key.`,
      );
    for (const { key } of found) {
      overrides.set(key, { ...overrides.get(key), ...override });
      if (isPattern && override.kind === "read") readsByPattern.set(key, given);
      else if (override.kind) readsByPattern.delete(key);
    }
  }
  // `"*search*"` also matches `deleteSavedSearch`, and every refetch of that would delete.
  for (const [key, given] of readsByPattern)
    if (/^(PUT|PATCH|DELETE) /.test(key))
      throw badConfig(
        `operations: "${given}" would make a read of "${key}". Narrow the pattern, or set that key's own "kind".`,
      );
  return overrides;
}

function namerOf(operationName: NonNullable<ApiConfig["operationName"]>): ModelOptions["operationName"] {
  return ({ key, operationId, method, path, tags }, name) => {
    let given: unknown;
    try {
      given = operationName({ name, operationId, method, path, tags: [...tags] });
    } catch (error) {
      throw badConfig(`operationName threw for ${key}: ${error instanceof Error ? error.message : error}`);
    }
    if (given === undefined || (typeof given === "string" && camelCase(given))) return given;
    throw badConfig(`operationName must return a name or undefined, and did not for ${key}.`);
  };
}

/** What a config asks of the model. An entry that matches nothing is an error, or for `exclude` a warning. */
export function modelOptionsOf(config: ApiConfig, document: JsonObject, warn: Warn): ModelOptions {
  const options: ModelOptions = {
    name: config.name,
    baseUrl: config.baseUrl,
    names: config.names,
    dates: config.dates,
    requireDefaults: config.requireDefaults,
    int64: config.int64,
    operationName: config.operationName && namerOf(config.operationName),
  };
  if (!config.include && !config.exclude && !config.operations && config.invalidates === undefined)
    return options;

  // The model reads the operations again, and gives the warnings then.
  const operations = findOperations(new Resolver(document, () => {}));
  const included = matching(config.include, operations, (field, message) => {
    throw badConfig(`include.${field}: ${message}`);
  });
  const excluded = matching(config.exclude, operations, (field, message) =>
    warn("unused-exclude", message, `exclude.${field}`),
  );
  if (included || excluded) options.select = ({ key }) => (included?.has(key) ?? true) && !excluded?.has(key);

  const overrides = overridesByKey(config, operations);
  options.override = ({ key }) =>
    config.invalidates === false ? { invalidates: false, ...overrides.get(key) } : overrides.get(key);
  return options;
}
