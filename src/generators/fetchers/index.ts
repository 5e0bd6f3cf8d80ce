import { fieldFormatOf } from "../../model/operation/events.js";
import { findStreamContent } from "../../model/operation/responses.js";
import { flatten } from "../../model/schema/flatten.js";
import { isKind } from "../../model/schema/is-kind.js";
import type { Schema } from "../../model/schema/types.js";
import type { Content, Operation } from "../../model/types.js";
import { CLIENT, type Generator } from "../context.js";
import { pure, quote } from "../source/escape.js";
import { fullDoc } from "../source/operation-doc.js";
import { API } from "./api.js";
import { codecsOf } from "./codecs.js";
import { descriptorOf } from "./descriptor.js";
import { addMediaFetcher } from "./media-types.js";
import { OperationTypes } from "./operation-types.js";

export function streamFormatOf({ format, eventItem, schema }: Content): string {
  if (format === "lines") return "lines";
  if (eventItem) return "events";
  return fieldFormatOf([schema]) === "text" ? "event-text" : "event-json";
}

/** Whether a schema allows only scalars, or with `orList` also lists of them. It opens one union, as those may cycle. */
function isFlat(schema: Schema, orList: boolean): boolean {
  const flat = flatten(schema);
  return (flat.kind === "union" ? flat.members.map(flatten) : [flat]).every((each) => {
    if (each.kind === "array") return orList && !each.prefixItems && isFlat(each.items, false);
    if (each.kind === "enum") return each.values.every((value) => typeof value !== "object");
    return isKind(each.kind, "string", "number", "boolean", "null");
  });
}

/** The smaller `createBaseFetcher` sends no body and no cookie, and nothing nested in a query. */
function factoryFor({ method, body, parameters }: Operation): string {
  const isBasic = parameters.every((each) =>
    each.in === "query" ? isFlat(each.schema, true) : each.in === "path" || each.in === "header",
  );
  return method === "GET" && !body && isBasic ? "createBaseFetcher" : "createFetcher";
}

/** `fetchers/<group>.ts`: each operation's types and its fetcher. */
export const generateFetchers: Generator = (context) => {
  const codecs = codecsOf(context);
  for (const operation of context.api.operations) {
    const { names, alsoStreams } = operation;
    const file = context.fileOf(operation, "fetchers");
    const types = new OperationTypes(context, file);
    file.add(`export type ${names.variables} = ${types.variables(operation)};`);
    file.add(`export type ${names.response} = ${types.response(operation.data)};`);
    file.add(`export type ${names.error} =${types.error(operation)};`);

    const addFetcher = (name: string, data: string, stream: Content | undefined): void => {
      const factory = file.use(stream ? "createStreamFetcher" : factoryFor(operation), CLIENT);
      const codec = codecs?.of(operation, stream?.schema ?? operation.data, file);
      const args = [file.use("api", `./${API}`), descriptorOf(operation, file, stream, codec)];
      if (stream) args.push(quote(streamFormatOf(stream)));
      const call = pure(`${factory}<${names.variables}, ${data}, ${names.error}>`, ...args);
      file.add(`${fullDoc(operation)}export const ${name} = ${call};`);
    };
    addFetcher(names.fetcher, names.response, findStreamContent(operation.successes));
    if (alsoStreams)
      addFetcher(alsoStreams.fetcher, types.response(alsoStreams.content.schema), alsoStreams.content);
    addMediaFetcher(operation, file, types, codecs);
  }
};
