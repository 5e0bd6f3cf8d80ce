import type { Warn } from "../diagnostics.js";
import type { LoadedSpec } from "../spec/types.js";
import { deriveEdits } from "./edits/index.js";
import { deriveCacheRules } from "./invalidation/index.js";
import { fileName, NameScope } from "./names.js";
import type { Readers } from "./operation/content.js";
import { readBinaryFieldsAsText } from "./operation/files.js";
import { nameMediaTypes } from "./operation/media-types.js";
import { assignIds, claimExports } from "./operation/naming.js";
import { OperationReader } from "./operation/reader.js";
import { responseContentsOf } from "./operation/responses.js";
import { findOperations } from "./operation/sources.js";
import type { ModelOptions } from "./options.js";
import type { OperationOverride } from "./overrides.js";
import { derivePaging } from "./paging/index.js";
import { asObject, asText, displayLocation, Resolver } from "./resolver.js";
import { classifyOperations } from "./resources/index.js";
import { limitChainsAndCutCycles } from "./schema/chains.js";
import { markDefaultedProperties, nameInputTypes, reachableFrom } from "./schema/directions.js";
import { tagVariants } from "./schema/discriminators.js";
import { dropIrrelevantMembers } from "./schema/implied.js";
import { splitParents } from "./schema/inheritance.js";
import { SchemaReader } from "./schema/reader.js";
import { assignNames } from "./schema/registry.js";
import { resolveRequiredProperties } from "./schema/required.js";
import type { NamedSchema, Schema } from "./schema/types.js";
import type { ApiModel, Operation } from "./types.js";

const requestSchemas = ({ parameters, body }: Operation): Schema[] =>
  [...parameters, body, body?.withFiles].flatMap((part) => part?.schema ?? []);

const responseSchemas = (operation: Operation): Schema[] =>
  responseContentsOf(operation).map(({ schema }) => schema);

/** Does all that needs the whole graph. Each step relies on those before it. */
function completeSchemas(reader: SchemaReader, warn: Warn): NamedSchema[] {
  const { registry, discriminators, intersections } = reader;
  splitParents(registry.all, discriminators);
  limitChainsAndCutCycles(registry.all, warn);
  const bySchema = new Map(discriminators.map((each) => [each.schema, each]));
  for (const discriminator of discriminators) tagVariants(discriminator, bySchema);
  for (const intersection of intersections) {
    dropIrrelevantMembers(intersection);
    resolveRequiredProperties(intersection);
  }
  return registry.all;
}

/** Builds the typed model of an OpenAPI 3.x document. A flaw in it is a warning, never a lost operation. */
export function buildModel(spec: LoadedSpec, options: ModelOptions, report: Warn): ApiModel {
  const warnings = new Map<string, Parameters<Warn>>();
  let isQuiet = false;
  const warn: Warn = (code, message, at) => {
    if (!isQuiet) warnings.set(`${at} ${message}`, [code, message, at]);
  };
  const resolver = new Resolver(spec.document, warn);
  const readers: Readers = { resolver, schemas: new SchemaReader(resolver, options), afterSchemasRead: [] };
  const reader = new OperationReader(spec, options, readers);

  const sources = findOperations(resolver).filter((source) => options.select?.(source) ?? true);
  const configured = new Map(sources.map((source) => [source, options.override?.(source)]));
  const ids = assignIds(sources, (source) => configured.get(source)?.name, options, warn);
  const overrides = new Map<Operation, OperationOverride>();
  const operations = sources.map((source) => {
    const override = configured.get(source);
    const operation = reader.read(source, ids.get(source) as string, override);
    if (override) overrides.set(operation, override);
    return operation;
  });

  readers.schemas.readNamed();
  // A flaw in a media type that few calls ask for must not fail a strict run.
  isQuiet = true;
  reader.readMediaTypes();
  readers.schemas.readNamed();
  isQuiet = false;

  const all = completeSchemas(readers.schemas, warn);
  if (options.requireDefaults) markDefaultedProperties(operations.flatMap(responseSchemas));
  if (readers.schemas.hasBinary) readBinaryFieldsAsText(operations);
  // A form that gets spelt out for its file parts keeps the types that it was declared with.
  const forms = operations.flatMap(({ body }) => (body?.format === "multipart" ? body.schema : []));
  for (const task of readers.afterSchemasRead) task();
  const requests = [...operations.flatMap(requestSchemas), ...forms];
  const used = options.select && reachableFrom([...requests, ...operations.flatMap(responseSchemas)]);
  const schemas = used ? all.filter((named) => used.has(named)) : all;

  const names = new NameScope();
  for (const name of ["client", "api", "handlers"]) names.claim(name);
  assignNames(schemas, names, resolver);
  claimExports(operations, names, warn);
  nameInputTypes(requests, names);

  const title = asText(asObject(spec.document.info).title) ?? "API";
  const name = options.name ?? (fileName(title) || "api");
  const api: ApiModel = {
    name,
    title,
    baseUrl: reader.baseUrl,
    securitySchemes: reader.schemes,
    schemas,
    operations,
    names,
    naming: options,
    scalars: { dates: options.dates, int64: options.int64 },
  };
  classifyOperations(operations, overrides);
  derivePaging(api, overrides);
  deriveCacheRules(api, overrides);
  deriveEdits(api, overrides);
  nameMediaTypes(operations, names);

  const kept = new Set(schemas.map(({ location }) => location));
  for (const [code, message, at] of warnings.values()) {
    const component = /^#\/components\/schemas\/[^/]+/.exec(at)?.[0];
    if (!used || !component || kept.has(component)) report(code, message, displayLocation(at));
  }
  return api;
}
