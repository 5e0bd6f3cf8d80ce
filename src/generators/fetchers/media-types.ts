import type { Content, Operation } from "../../model/types.js";
import { CLIENT } from "../context.js";
import { blockLiteral, pure, typeKey } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";
import type { Codecs } from "./codecs.js";
import { responseFormatOf } from "./descriptor.js";
import type { OperationTypes } from "./operation-types.js";

/** `fetch…As`, for an operation whose response comes in several media types, and the type of each. */
export function addMediaFetcher(
  operation: Operation,
  file: SourceFile,
  types: OperationTypes,
  codecs: Codecs | undefined,
): void {
  const { names, mediaTypes, successes } = operation;
  if (!mediaTypes) return;
  const isUsual = (content: Content): boolean => successes.some((success) => success.content === content);
  const orEmpty = successes.some(({ content }) => !content) ? " | null" : "";
  let fields = "";
  const readings: { [type: string]: object | null } = {};
  for (const [type, content] of mediaTypes.contents) {
    const data = isUsual(content) ? names.response : types.response(content.schema, "  ") + orEmpty;
    fields += `  ${typeKey(type)}: ${data};\n`;
    readings[type] = isUsual(content)
      ? null
      : { read: responseFormatOf(content, true), codec: codecs?.of(operation, content.schema, file) };
  }
  file.add(`export type ${mediaTypes.type} = {\n${fields}};`);
  const factory = `${file.use("createMediaFetcher", CLIENT)}<${names.variables}, ${mediaTypes.type}, ${names.error}>`;
  file.add(
    `/** \`${names.fetcher}\` in a media type of your choice. */\nexport const ${mediaTypes.fetcher} = ${pure(factory, names.fetcher, blockLiteral(readings))};`,
  );
}
