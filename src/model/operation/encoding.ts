import { asObject, asText } from "../resolver.js";
import type { FieldEncoding } from "../types.js";
import { styleIn } from "./styles.js";

/** How the fields of a form are written, from its media type object. */
export function readEncoding(media: unknown): Map<string, FieldEncoding> {
  const encoding = new Map<string, FieldEncoding>();
  for (const [field, value] of Object.entries(asObject(asObject(media).encoding))) {
    const { contentType, style, explode, allowReserved } = asObject(value);
    const isStyled = style !== undefined || explode !== undefined || allowReserved === true;
    const resolved = isStyled ? (styleIn("query", style) ?? "form") : undefined;
    encoding.set(field, {
      contentType: asText(contentType),
      style: resolved,
      explode: typeof explode === "boolean" ? explode : resolved === "form",
      allowReserved: allowReserved === true,
    });
  }
  return encoding;
}
