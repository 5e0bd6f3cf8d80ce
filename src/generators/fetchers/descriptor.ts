// The object that tells the runtime how an operation goes over the wire. Defaults are left out.

import { recordOrNone } from "../../model/lists.js";
import { formatOf } from "../../model/operation/content.js";
import { flatten } from "../../model/schema/flatten.js";
import { isKind } from "../../model/schema/is-kind.js";
import type { Content, FieldEncoding, Operation, Parameter, RequestBody } from "../../model/types.js";
import type { StyleName } from "../../runtime/client/request/styles.js";
import { CLIENT } from "../context.js";
import { blockLiteral, Code, literal, pure, quote } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

const JSON_TYPE = "application/json";

type Styled = Pick<FieldEncoding, "style" | "explode" | "allowReserved">;

/** The runtime's name for a style. A form's fields are written as a query is. */
function styleName({ style = "form", explode }: Styled, location: Parameter["in"]): StyleName {
  const paired = location === "query" || location === "cookie";
  if (style === "json" && location === "header") return "jsonHeader";
  if (style === "json") return paired ? "jsonPair" : "json";
  if (style === "deepObject") return style;
  if (style === "spaceDelimited" || style === "pipeDelimited" || style === "tabDelimited") {
    if (!paired) return style.replace("Delimited", "Joined") as StyleName;
    return explode ? "form*" : style;
  }
  return explode ? `${style}*` : style;
}

function styleCall(name: StyleName, allowReserved: boolean | undefined, file: SourceFile): Code {
  const options = allowReserved ? ["{ allowReserved: true }"] : [];
  return new Code(pure(file.use("style", CLIENT), quote(name), ...options));
}

function stylesOf(parameters: Parameter[], location: Parameter["in"], file: SourceFile): object | undefined {
  const entries: [string, Code][] = [];
  for (const parameter of parameters) {
    if (parameter.in !== location) continue;
    const name = styleName(parameter, location);
    // A scalar is written the same with or without `explode`.
    const isScalar = isKind(flatten(parameter.schema).kind, "string", "number", "boolean", "enum");
    const isDefault =
      name === "simple" || name === "form*" || (isScalar && (name === "simple*" || name === "form"));
    if (parameter.allowReserved || !isDefault) {
      entries.push([parameter.key, styleCall(name, parameter.allowReserved, file)]);
    }
  }
  return recordOrNone(entries);
}

function fieldEncoding(
  encoding: FieldEncoding,
  isMultipart: boolean,
  file: SourceFile,
): Code | string | undefined {
  if (encoding.style) return styleCall(styleName(encoding, "query"), encoding.allowReserved, file);
  const type = encoding.contentType;
  if (!isMultipart) return type?.includes("json") ? styleCall("jsonPair", false, file) : undefined;
  // A list or a range leaves the choice to the file.
  return type && /^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/.test(type) ? type : undefined;
}

function fieldsOf(
  encoding: RequestBody["encoding"],
  isMultipart: boolean,
  file: SourceFile,
): object | undefined {
  return recordOrNone([...encoding].map(([name, each]) => [name, fieldEncoding(each, isMultipart, file)]));
}

function encoderOf({ withFiles, ...body }: RequestBody, file: SourceFile): Code | undefined {
  const { format, encoding } = body;
  if (withFiles) {
    const options = { encoding: fieldsOf(withFiles.encoding, true, file), otherwise: encoderOf(body, file) };
    const args = options.encoding || options.otherwise ? [literal(options)] : [];
    return new Code(pure(file.use("multipartIfFiles", CLIENT), ...args));
  }
  if (format === "json")
    return formatOf(body.mediaType) === "text" ? new Code(file.use("textOrJsonBody", CLIENT)) : undefined;
  if (format === "lines") return new Code(file.use("linesBody", CLIENT));
  if (format !== "form" && format !== "multipart") {
    if (body.otherTypes.length === 0) return new Code(file.use("rawBody", CLIENT));
    return new Code(pure(file.use("fileBody", CLIENT), literal([body.mediaType, ...body.otherTypes])));
  }
  const fields = fieldsOf(encoding, format === "multipart", file);
  return new Code(pure(file.use(`${format}Body`, CLIENT), ...(fields ? [literal(fields)] : [])));
}

/** How the runtime reads a response. A string is text even as JSON, so that `"123"` never turns into a number. */
export function responseFormatOf(
  content: Content | undefined,
  isSuccess: boolean,
): "json" | "text" | "binary" | "any" {
  if (content?.format === "binary" || content?.format === "text") return content.format;
  const flat = content && flatten(content.schema);
  // What is declared as base64 often comes as the file itself.
  if (flat?.kind === "string" && !flat.nullable && flat.format !== "byte") return "text";
  const members = flat?.kind === "union" ? flat.members.map(flatten) : [flat];
  return isSuccess && members.some((each) => each?.kind === "unknown" || each?.kind === "string")
    ? "any"
    : "json";
}

function responsesOf({ successes, failures }: Operation): object | undefined {
  const readings = [...successes, ...failures].map(
    (response) =>
      [response.status, responseFormatOf(response.content, successes.includes(response))] as const,
  );
  const unusual = readings.filter(([, reading]) => reading !== "json");
  if (unusual.length === 0) return undefined;
  // With a range or `default`, the JSON statuses are listed too, or it would match them.
  return Object.fromEntries(unusual.every(([status]) => /^\d+$/.test(status)) ? unusual : readings);
}

/** An object in a form is written as `queryParams` always are. */
function wholeQueryOf({ style, schema }: Parameter, file: SourceFile): Code | undefined {
  if (style === "json") return styleCall("json", false, file);
  return isKind(flatten(schema).kind, "string", "number", "enum")
    ? styleCall("simple", false, file)
    : undefined;
}

/**
 * A server may negotiate among its usual formats before the handler runs, and answer 406 if only a file's type is
 * accepted. The fallback is narrower than a full wildcard, for which Rails and ASP.NET ignore the whole header, and
 * wider than JSON, which a server that ignores `q` would pick over the file.
 */
function acceptOf({ successes, alsoStreams }: Operation, stream: Content | undefined): string {
  const contents = stream ? [stream] : successes.flatMap(({ content }) => content ?? []);
  const types = [...new Set(contents.map(({ mediaType }) => mediaType))];
  // Servers tell a request for events, or for the streamed form of a response, by the exact header.
  const isExact = stream && (stream.format === "events" || alsoStreams);
  const takesJson = types.some((type) => formatOf(type) === "json" || /^(\*|application)\/\*/.test(type));
  if (types.length > 0 && !isExact && !takesJson) types.push("application/*;q=0.1");
  return types.join(", ");
}

/** `stream` picks the streamed form of the response. */
export function descriptorOf(
  operation: Operation,
  file: SourceFile,
  stream: Content | undefined,
  codec: Code | undefined,
): string {
  const { names, method, path, server, security, parameters, body } = operation;
  const whole = parameters.find((parameter) => parameter.in === "querystring");
  const nonEmpty = parameters.filter((each) => each.mustNotBeEmpty).map(({ key }) => quote(key));
  const styles = {
    pathParams: stylesOf(parameters, "path", file),
    queryParams: whole?.encoding
      ? fieldsOf(whole.encoding, false, file)
      : stylesOf(parameters, "query", file),
    headers: stylesOf(parameters, "header", file),
    cookies: stylesOf(parameters, "cookie", file),
  };
  const accept = acceptOf(operation, stream);
  return blockLiteral({
    id: names.id,
    method,
    path,
    server,
    security: security.length > 0 ? security : undefined,
    styles: Object.values(styles).some(Boolean) ? styles : undefined,
    segments: recordOrNone(parameters.map(({ key, segments }) => [key, segments])),
    checkPath: nonEmpty.length > 0 ? new Code(pure(file.use("nonEmpty", CLIENT), ...nonEmpty)) : undefined,
    wholeQuery: whole && wholeQueryOf(whole, file),
    contentType: body?.mediaType === JSON_TYPE ? undefined : body?.mediaType,
    encode: body && encoderOf(body, file),
    accept: accept && accept !== JSON_TYPE ? accept : undefined,
    responses: stream ? undefined : responsesOf(operation),
    eventItem: stream?.eventItem,
    codec,
  });
}
