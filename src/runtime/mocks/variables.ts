import { getOwn } from "../client/request/serialize.js";

type Scalar = "string" | "number" | "boolean";

/** The path and query parameters that are not single strings. */
export type ParameterKinds = { [name: string]: Scalar | `${Scalar}[]` };

const convert = (text: string, kind: string): unknown =>
  kind.startsWith("number") ? Number(text) : kind.startsWith("boolean") ? text === "true" : text;

/** Parameters as a call gave them. `isJoined` tells the lists that are not sent as repeated keys. */
export function readParameters(
  pairs: Iterable<[string, string]>,
  kinds: ParameterKinds | undefined,
  isJoined: (name: string) => boolean,
): { [name: string]: unknown } {
  const values = new Map<string, unknown>();
  for (const [name, text] of pairs) {
    const kind = getOwn(kinds, name) ?? "string";
    if (!kind.endsWith("[]")) values.set(name, convert(text, kind));
    else {
      const items = (isJoined(name) ? text.split(/[,| \t]/) : [text]).map((item) => convert(item, kind));
      values.set(name, [...((values.get(name) as unknown[] | undefined) ?? []), ...items]);
    }
  }
  return Object.fromEntries(values);
}

/** A request's body: JSON parsed, a form as an object, text as text and anything else as a Blob. */
export async function readBody(original: Request): Promise<unknown> {
  const request = original.clone();
  const type = request.headers.get("content-type") ?? "";
  if (/^(multipart\/form-data|application\/x-www-form-urlencoded)/.test(type)) {
    const form = await request.formData();
    const fields = new Map<string, unknown>();
    form.forEach((value, name) => {
      fields.set(name, fields.has(name) ? form.getAll(name) : value);
    });
    return Object.fromEntries(fields);
  }
  const blob = await request.blob();
  if (blob.size === 0) return undefined;
  if (/[/+]json\s*(;|$)/.test(type)) return JSON.parse(await blob.text());
  return /^text|xml|json/.test(type) ? blob.text() : blob;
}
