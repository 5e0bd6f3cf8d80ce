import { upperFirst } from "../../model/names.js";
import { variablePartsOf } from "../../model/operation/variables.js";
import type { Operation } from "../../model/types.js";
import { type Context, moduleOf } from "../context.js";
import { Code, literal, pure, quote } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";
import { type Declarations, ZOD } from "./declarations.js";
import { ZodPrinter } from "./printer.js";

/** A stream may never end, and a file has nothing to check. */
const hasValidatedResponse = ({ kind, successes }: Operation): boolean =>
  kind !== "stream" && successes.some(({ content }) => content?.format === "json");

/** Adds the schemas of each operation's variables and response, and the middleware that checks responses. */
export function addOperationSchemas(context: Context, file: SourceFile, declarations: Declarations): void {
  const requests = new ZodPrinter(declarations, "request", context.api);
  const responses = new ZodPrinter(declarations, "response", context.api);
  const checked: Record<string, Code> = {};
  const streams: Record<string, string> = {};
  for (const operation of context.api.operations) {
    const { names, data, alsoStreams } = operation;
    const claim = (part: string): string =>
      declarations.scope.claim(`${names.id}${part}Schema`, `${names.id}Operation${part}Schema`);
    const typeOf = (name: string): string => file.useType(name, moduleOf(operation, "fetchers"));
    for (const [part, schema] of variablePartsOf(operation)) {
      const type = (): string => `${file.useType("Part", ZOD)}<${typeOf(names.variables)}, ${quote(part)}>`;
      declarations.add(claim(upperFirst(part)), type, requests.print(schema));
    }
    const response = claim("Response");
    declarations.add(response, () => typeOf(names.response), responses.print(data));
    if (!hasValidatedResponse(operation)) continue;
    checked[names.id] = new Code(response);
    if (alsoStreams) streams[names.id] = alsoStreams.content.mediaType;
  }
  const args = [checked, ...(Object.keys(streams).length > 0 ? [streams] : [])];
  const call = pure(declarations.use("createValidator"), ...args.map(literal));
  file.add(
    `/** A middleware for the client that checks each successful response against its schema. */\nexport const validateResponses = ${call};`,
  );
  file.add(`export { ResponseMismatchError } from ${file.specifier(ZOD)};`);
}
