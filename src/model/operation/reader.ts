import type { LoadedSpec } from "../../spec/types.js";
import type { ModelOptions } from "../options.js";
import type { OperationOverride } from "../overrides.js";
import { asText } from "../resolver.js";
import { unknownSchema } from "../schema/combine.js";
import type { Operation, SecurityScheme } from "../types.js";
import { readBody } from "./body.js";
import type { Readers } from "./content.js";
import { readAlternatives } from "./media-types.js";
import { groupOf, namesOf } from "./naming.js";
import { ParameterReader } from "./parameters.js";
import { dataOf, findStreamContent, ResponseReader, type Responses } from "./responses.js";
import { readSecurity, readSecuritySchemes } from "./security.js";
import { defaultServer, serverUrl } from "./servers.js";
import type { FoundOperation } from "./sources.js";

const READS = new Set(["GET", "HEAD", "OPTIONS", "QUERY"]);

/** Reads operations, and what they inherit from the document: its server and its security. */
export class OperationReader {
  readonly baseUrl: string;
  readonly schemes: SecurityScheme[];
  private readonly multiTypeResponses = new Map<Operation, NonNullable<Responses["multiType"]>>();
  private readonly defaultSecurity: string[][];
  private readonly parameters: ParameterReader;
  private readonly responses: ResponseReader;
  private readonly readers: Readers;
  private readonly spec: LoadedSpec;
  private readonly options: ModelOptions;

  constructor(spec: LoadedSpec, options: ModelOptions, readers: Readers) {
    this.spec = spec;
    this.options = options;
    this.readers = readers;
    this.baseUrl =
      options.baseUrl?.replace(/\/+$/, "") ??
      serverUrl(spec.document.servers, spec.url) ??
      defaultServer(spec.url);
    this.schemes = readSecuritySchemes(readers.resolver);
    this.defaultSecurity = readSecurity(spec.document.security, "#", this.schemes, readers.resolver);
    this.parameters = new ParameterReader(readers, this.schemes, options);
    this.responses = new ResponseReader(readers);
  }

  read(source: FoundOperation, id: string, override: OperationOverride | undefined): Operation {
    const { key, method, operationId, item, raw } = source;
    const { at } = source.operation;
    const { successes, failures, streamed, multiType } = this.responses.read(source.operation, method);
    const server = serverUrl(raw.servers, this.spec.url) ?? serverUrl(item.node.servers, this.spec.url);
    const names = namesOf(id);
    // It gets its `resource` once all operations are read.
    const operation = {
      key,
      location: at,
      operationId,
      names,
      group: groupOf(source),
      kind: findStreamContent(successes)
        ? "stream"
        : (override?.kind ?? (READS.has(method) ? "read" : "write")),
      method,
      ...this.parameters.read(source.path, item, source.operation),
      server: this.options.baseUrl === undefined && server !== this.baseUrl ? server : undefined,
      summary: asText(raw.summary) ?? asText(item.node.summary),
      description: asText(raw.description),
      deprecated: raw.deprecated === true,
      body: readBody(source.operation, method, this.readers),
      successes,
      failures,
      data: unknownSchema(),
      security: Array.isArray(raw.security)
        ? readSecurity(raw.security, at, this.schemes, this.readers.resolver)
        : this.defaultSecurity,
    } satisfies Omit<Operation, "resource"> as Operation;
    if (streamed) operation.alsoStreams = { fetcher: `stream${names.pascal}`, content: streamed };
    if (multiType && operation.kind !== "stream") this.multiTypeResponses.set(operation, multiType);
    this.readers.afterSchemasRead.push(() => {
      operation.data = dataOf(successes, method);
    });
    return operation;
  }

  /** Reads the media types that a call can choose. It comes last, so that their schemas take no other's name. */
  readMediaTypes(): void {
    for (const [operation, { source, preferred }] of this.multiTypeResponses) {
      const contents = readAlternatives(source, preferred, this.readers);
      if ([...contents.values()].some((content) => content !== preferred))
        operation.mediaTypes = { contents };
    }
  }
}
