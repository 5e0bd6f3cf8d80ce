import { isUtf8 } from "node:buffer";
import { GenerateError } from "../diagnostics.js";
import { formatPosition } from "./location.js";

/** By a file's first bytes. */
const BINARY_FORMATS = new Map([
  ["1f8b08", "a gzip file. Unpack it first, and give the file inside"],
  ["504b03", "a zip file. Unpack it first, and give the file inside"],
  ["255044", "a PDF file, not JSON or YAML"],
]);

interface DecodeOptions {
  /** What the file's server declared. */
  charset?: string | undefined;
  /** Puts U+FFFD in place of bytes that are no character, and does not fail. */
  isLenient?: boolean;
}

/** A file's text, by its byte-order mark, else as UTF-8, else by the charset that its server declared. */
export function decode(bytes: Buffer, name: string, { charset, isLenient }: DecodeOptions = {}): string {
  const kind = BINARY_FORMATS.get(bytes.toString("hex", 0, 3));
  if (kind) throw new GenerateError("not-a-spec", `${name} is ${kind}.`);
  const start = bytes.toString("hex", 0, 4);
  if (/^(0000|....0000)/.test(start)) throw encodingError(name, "UTF-32 or binary");
  // With no mark, the first character is ASCII, so its zero byte shows the order.
  if (/^(fffe|..00)/.test(start)) return decodeAs("utf-16le", bytes, name, isLenient);
  if (/^(feff|00)/.test(start)) return decodeAs("utf-16be", bytes, name, isLenient);

  const text = bytes.toString("utf8", start.startsWith("efbbbf") ? 3 : 0);
  // Searching the text is much quicker than validating the bytes, and nearly always settles it.
  const replaced = text.indexOf("\ufffd");
  if (replaced === -1 || isLenient || isUtf8(bytes)) return text;
  if (charset && !/^utf-?8$/i.test(charset)) return decodeAs(charset, bytes, name);
  throw new GenerateError(
    "bad-encoding",
    `${formatPosition(name, text, replaced)}: this character is not UTF-8. Save the file as UTF-8.`,
  );
}

function decodeAs(encoding: string, bytes: Buffer, name: string, isLenient = false): string {
  try {
    return new TextDecoder(encoding, { fatal: !isLenient }).decode(bytes);
  } catch {
    throw encodingError(name, `not valid ${encoding}`);
  }
}

const encodingError = (name: string, what: string): GenerateError =>
  new GenerateError("bad-encoding", `${name} is ${what}. Save it as UTF-8.`);
