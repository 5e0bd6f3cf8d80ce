import { streamOf } from "../../model/operation/responses.js";
import { flatten } from "../../model/schema/flatten.js";
import type { Content } from "../../model/types.js";
import { CLIENT, type Generator } from "../context.js";
import { pure, quote } from "../source/escape.js";
import { fullDoc } from "../source/operation-doc.js";
import { API } from "./api.js";
import { Codecs } from "./codecs.js";
import { descriptorOf } from "./descriptor.js";
import { addMediaFetcher } from "./media-types.js";
import { OperationTypes } from "./operation-types.js";

export function streamFormatOf({ format, wholeEvents, schema }: Content): string {
  if (format === "lines") return "lines";
  if (wholeEvents) return "events";
  return flatten(schema).kind === "string" ? "event-text" : "event-json";
}

/** `fetchers/<group>.ts`: each operation's types and its fetcher. */
export const generateFetchers: Generator = (context) => {
  const { dates, int64 } = context.api.scalars;
  const codecs = dates || int64 ? new Codecs(context) : undefined;
  for (const operation of context.api.operations) {
    const { names, alsoStreams } = operation;
    const file = context.fileOf(operation, "fetchers");
    const types = new OperationTypes(context, file);
    file.add(`export type ${names.variables} = ${types.variables(operation)};`);
    file.add(`export type ${names.response} = ${types.response(operation.data)};`);
    file.add(`export type ${names.error} =${types.error(operation)};`);

    const addFetcher = (name: string, data: string, stream: Content | undefined): void => {
      const plain = operation.method === "GET" && !operation.body ? "createBaseFetcher" : "createFetcher";
      const factory = file.use(stream ? "createStreamFetcher" : plain, CLIENT);
      const codec = codecs?.of(operation, stream?.schema ?? operation.data, file);
      const args = [file.use("api", `./${API}`), descriptorOf(operation, file, stream, codec)];
      if (stream) args.push(quote(streamFormatOf(stream)));
      const call = pure(`${factory}<${names.variables}, ${data}, ${names.error}>`, ...args);
      file.add(`${fullDoc(operation)}export const ${name} = ${call};`);
    };
    addFetcher(names.fetcher, names.response, streamOf(operation.successes));
    if (alsoStreams)
      addFetcher(alsoStreams.fetcher, types.response(alsoStreams.content.schema), alsoStreams.content);
    addMediaFetcher(operation, file, types, codecs);
  }
  codecs?.finish();
};
