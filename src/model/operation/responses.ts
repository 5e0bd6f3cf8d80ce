import type { JsonObject } from "../../spec/types.js";
import { asObject, childPointer, type Located } from "../resolver.js";
import { unionOf, unknownSchema } from "../schema/combine.js";
import type { Schema } from "../schema/types.js";
import type { ApiResponse, Content, Operation } from "../types.js";
import { formatOf, isStreamed, mediaTypesOf, type Readers, readContent } from "./content.js";

export interface Responses {
  successes: ApiResponse[];
  failures: ApiResponse[];
  /** The streaming media type of a success that also has a plain one. */
  streamed: Content | undefined;
  /** The first success that declares several media types. */
  multiType: { source: Located; preferred: Content } | undefined;
}

const STATUS = /^([1-5](\d\d|XX)|default)$/;

/** Reads responses. One that many operations refer to is read, and warned about, once. */
export class ResponseReader {
  private readonly known = new Map<JsonObject, Content | undefined>();
  private readonly readers: Readers;

  constructor(readers: Readers) {
    this.readers = readers;
  }

  read(operation: Located, method: string): Responses {
    const { resolver } = this.readers;
    const all: ApiResponse[] = [];
    let streamed: Content | undefined;
    let multiType: Responses["multiType"];
    for (const [key, value] of Object.entries(asObject(operation.node.responses))) {
      if (key.startsWith("x-")) continue;
      const at = childPointer(`${operation.at}/responses`, key);
      const status = key.toLowerCase() === "default" ? "default" : key.toUpperCase();
      if (!STATUS.test(status)) {
        resolver.warn("invalid-status", `${JSON.stringify(key)} is no status, and is left out.`, at);
        continue;
      }
      const found = resolver.follow(value ?? {}, at);
      const source = found ?? { node: { content: { "application/json": {} } }, at };
      const isEmpty = method === "HEAD" || status === "204" || status === "205";
      const content = isEmpty ? undefined : this.contentOf(source);
      const headers = Object.keys(asObject(source.node.headers)).map((name) => name.toLowerCase());
      all.push({ status, content, headers });
      if (content && status.startsWith("2") && !isStreamed(content)) streamed ??= this.readStream(source);
      if (content && status.startsWith("2") && Object.keys(asObject(source.node.content)).length > 1)
        multiType ??= { source, preferred: content };
    }
    // As text, exact statuses sort before their range, and `default` last.
    all.sort((a, b) => (a.status < b.status ? -1 : 1));
    const declared = all.filter(({ status }) => status.startsWith("2"));
    return {
      successes: declared.length > 0 ? declared : all.filter(({ status }) => status === "default"),
      failures: all.filter(({ status }) => !/^[12]/.test(status)),
      streamed,
      multiType,
    };
  }

  private contentOf(source: Located): Content | undefined {
    if (!this.known.has(source.node)) {
      const [type] = mediaTypesOf(asObject(source.node.content), "response");
      this.known.set(
        source.node,
        type === undefined ? undefined : readContent(source, type, "response", this.readers),
      );
    }
    return this.known.get(source.node);
  }

  private readStream(source: Located): Content | undefined {
    const mediaType = Object.keys(asObject(source.node.content)).find((type) =>
      isStreamed({ format: formatOf(type) }),
    );
    return mediaType === undefined ? undefined : readContent(source, mediaType, "response", this.readers);
  }
}

/** The stream that an operation answers with, if it does. */
export const findStreamContent = (successes: ApiResponse[]): Content | undefined =>
  successes.find(({ content }) => content && isStreamed(content))?.content;

/** What a fetcher resolves to. With no declared success, as for a redirect to a file, nothing is known. */
export function dataOf(successes: ApiResponse[], method: string): Schema {
  if (method === "HEAD") return { kind: "null" };
  const stream = findStreamContent(successes);
  if (stream) return stream.schema;
  const schemas = new Map<object | null, Schema>();
  for (const { content } of successes) {
    const schema: Schema = content?.schema ?? { kind: "null" };
    schemas.set(schema.kind === "ref" ? schema.target : (content ?? null), schema);
  }
  if (schemas.size < 2) return [...schemas.values()][0] ?? unknownSchema();
  return unionOf([...schemas.values()].map((schema) => ({ ...schema })));
}

/** Every form in which an operation may answer. */
export const responseContentsOf = ({
  successes,
  failures,
  alsoStreams,
  mediaTypes,
}: Operation): Content[] => [
  ...[...successes, ...failures, alsoStreams].flatMap((each) => each?.content ?? []),
  ...(mediaTypes?.contents.values() ?? []),
];
