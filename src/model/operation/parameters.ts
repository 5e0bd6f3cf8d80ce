import type { JsonObject } from "../../spec/types.js";
import type { ModelOptions } from "../options.js";
import { asList, asObject, asText, type Located } from "../resolver.js";
import type { Parameter, SecurityScheme } from "../types.js";
import { formatOf, mediaTypesOf, type Readers, readContent } from "./content.js";
import { readEncoding } from "./encoding.js";
import { mustNotBeEmpty, readPlaceholder, segmentsOf, stripPathSuffix } from "./path-template.js";
import { STYLES, styleIn } from "./styles.js";

// The client or the browser sets these, so a call never has to.
const AUTOMATIC_HEADERS =
  /^(accept|authorization|content-type|content-length|cookie|host|origin|user-agent)$/i;

function readParameter(source: Located, readers: Readers): Parameter | undefined {
  const { node, at } = source;
  const location = node.in as Parameter["in"];
  const name = typeof node.name === "number" ? String(node.name) : asText(node.name);
  if (!name || !Object.hasOwn(STYLES, location)) {
    const message = "This parameter lacks a name or a known location, and is left out.";
    readers.resolver.warn("invalid-parameter", message, at);
    return undefined;
  }
  const [mediaType] = node.content ? mediaTypesOf(asObject(node.content), "request") : [];
  const isJson = mediaType !== undefined && formatOf(mediaType) === "json";
  const style = isJson ? "json" : (styleIn(location, node.style) ?? STYLES[location][0]);
  // Some 3.x specs keep the type on the parameter itself, as Swagger 2 did.
  const inline = node.type === undefined ? undefined : { ...node, required: undefined };
  const keepsSlashes = node.allowReserved ?? node["x-ms-skip-url-encoding"];
  return {
    name,
    key: name,
    in: location,
    required: node.required === true || node.required === "true",
    schema: mediaType
      ? readContent(source, mediaType, "request", readers).schema
      : readers.schemas.read(node.schema ?? inline, `${at}/schema`),
    style,
    explode: typeof node.explode === "boolean" ? node.explode : style === "form" || style === "cookie",
    allowReserved: node.allowReserved === true && location === "query",
    keepsSlashes: location === "path" && typeof keepsSlashes === "boolean" ? keepsSlashes : undefined,
    encoding:
      location === "querystring" && mediaType ? readEncoding(asObject(node.content)[mediaType]) : undefined,
    description: asText(node.description),
    deprecated: node.deprecated === true,
  };
}

/** Reads parameters. One that many operations refer to is read, and warned about, once. */
export class ParameterReader {
  private readonly known = new Map<JsonObject, Parameter | undefined>();
  private readonly readers: Readers;
  private readonly schemes: SecurityScheme[];
  private readonly options: ModelOptions;

  constructor(readers: Readers, schemes: SecurityScheme[], options: ModelOptions) {
    this.readers = readers;
    this.schemes = schemes;
    this.options = options;
  }

  /** The parameters of a path item and its operation, merged, and the path as the runtime fills it in. */
  read(template: string, item: Located, operation: Located): { path: string; parameters: Parameter[] } {
    const merged = new Map<string, Parameter>();
    for (const { node, at } of [item, operation]) {
      asList(node.parameters).forEach((value, index) => {
        const parameter = this.readOnce(value, `${at}/parameters/${index}`);
        if (!parameter) return;
        const name = parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name;
        merged.set(`${parameter.in} ${name}`, parameter);
      });
    }
    const inPath = new Map<string, Parameter>();
    const { pathParameterKey, pathParametersAsDeclared: asDeclared } = this.options;
    const addToPath = (parameter: Parameter, segments?: string): string => {
      const key = pathParameterKey?.(parameter.name) ?? parameter.name;
      const placed = { ...parameter, key, required: parameter.required || !asDeclared };
      inPath.set(parameter.name, placed);
      this.readers.afterSchemasRead.push(() => {
        placed.segments = segments ?? segmentsOf(placed);
        placed.mustNotBeEmpty = mustNotBeEmpty(placed, path);
      });
      return key;
    };
    const path: string = stripPathSuffix(template, merged).replace(
      /{([^{}]+)}/g,
      (_match, placeholder: string) => {
        const { name: bare, segments } = readPlaceholder(placeholder, (name) => merged.has(`path ${name}`));
        const declared = merged.get(`path ${placeholder}`) ?? merged.get(`path ${bare}`);
        const parameter = declared ?? inPath.get(bare) ?? this.assumeParameter(bare, operation.at);
        return `{${addToPath(parameter, segments)}}`;
      },
    );
    const others: Parameter[] = [];
    for (const parameter of merged.values()) {
      if (parameter.in !== "path") others.push(parameter);
      else if (inPath.has(parameter.name)) continue;
      else if (asDeclared) addToPath(parameter);
      else {
        const message = `The path has no place for the parameter ${JSON.stringify(parameter.name)}, which is left out.`;
        this.readers.resolver.warn("unused-parameter", message, operation.at);
      }
    }
    return { path, parameters: [...inPath.values(), ...others] };
  }

  private readOnce(value: unknown, at: string): Parameter | undefined {
    const source = this.readers.resolver.follow(value, at);
    if (!source) return undefined;
    if (this.known.has(source.node)) return this.known.get(source.node);
    const parameter = readParameter(source, this.readers);
    if (parameter && this.isSentForTheCaller(parameter)) parameter.required = false;
    this.known.set(source.node, parameter);
    return parameter;
  }

  private isSentForTheCaller({ name, in: location }: Parameter): boolean {
    if (location === "cookie" || (location === "header" && AUTOMATIC_HEADERS.test(name))) return true;
    return this.schemes.some(
      (scheme) => scheme.in === location && scheme.name.toLowerCase() === name.toLowerCase(),
    );
  }

  private assumeParameter(name: string, at: string): Parameter {
    const message = `No parameter declares ${JSON.stringify(name)} of the path; it is taken for a required string.`;
    this.readers.resolver.warn("undeclared-parameter", message, at);
    const node = { name, in: "path", required: true, schema: { type: "string" } };
    return readParameter({ node, at }, this.readers) as Parameter;
  }
}
