// The parameter styles that are no location's default. Only operations that use one import it.

import type { Serializer } from "../types.js";
import { toJson } from "./json.js";
import { deepObject, definedEntries, form, isComposite, simple, toList, toText } from "./serialize.js";

/** An exploded value as `[name=]item` for an array and `key=value` for an object. */
function exploded(value: unknown, encode: (text: string) => string, prefix = ""): string[] {
  if (!isComposite(value) || Array.isArray(value)) return toList(value).map((item) => prefix + encode(item));
  return definedEntries(value).map(([key, item]) => `${encode(key)}=${encode(toText(item))}`);
}

const delimited =
  (separator: string): Serializer =>
  (name, value, encode) => {
    const items = toList(value).map(encode);
    return items.length > 0 ? `${encodeURIComponent(name)}=${items.join(separator)}` : "";
  };

const joined =
  (separator: string): Serializer =>
  (_name, value, encode) =>
    encode(toList(value).join(separator));

/** OpenAPI 3.2's style for cookies: like `form`, but nothing is encoded. */
const cookie =
  (serialize: Serializer): Serializer =>
  (name, value) => {
    const pairs = serialize(name, value, encodeURIComponent).split("&").map(decodeURIComponent);
    if (pairs.some((pair) => pair.includes(";")))
      throw new TypeError(`The cookie ${name} cannot hold a semicolon, which would start another cookie`);
    return pairs.join("; ");
  };

/** A header holds bytes of no known charset, so JSON in it is safe only as ASCII. */
const escapeToAscii = (json: string): string =>
  json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

const STYLES = {
  simple,
  "simple*": (_name, value, encode) => exploded(value, encode).join(),
  label: (name, value, encode) => `.${simple(name, value, encode)}`,
  "label*": (_name, value, encode) => `.${exploded(value, encode).join(".")}`,
  matrix: (name, value, encode) => `;${encode(name)}${value === "" ? "" : `=${simple(name, value, encode)}`}`,
  "matrix*": (name, value, encode) =>
    `;${value === "" ? encode(name) : exploded(value, encode, `${encode(name)}=`).join(";")}`,
  form: /* @__PURE__ */ delimited(","),
  "form*": form,
  cookie: /* @__PURE__ */ cookie(/* @__PURE__ */ delimited(",")),
  "cookie*": /* @__PURE__ */ cookie(form),
  spaceDelimited: /* @__PURE__ */ delimited("%20"),
  pipeDelimited: /* @__PURE__ */ delimited("%7C"),
  tabDelimited: /* @__PURE__ */ delimited("%09"),
  spaceJoined: /* @__PURE__ */ joined(" "),
  pipeJoined: /* @__PURE__ */ joined("|"),
  tabJoined: /* @__PURE__ */ joined("\t"),
  deepObject,
  json: (_name, value, encode) => encode(toJson(value)),
  jsonHeader: (_name, value) => escapeToAscii(toJson(value)),
  jsonPair: (name, value, encode) => form(name, toJson(value), encode),
} satisfies { [style: string]: Serializer };

export type StyleName = keyof typeof STYLES;

// `#` would end the query and `&` and `+` would change its meaning, so those stay encoded, as the specification asks.
const keepReserved = (text: string): string =>
  encodeURIComponent(text).replace(
    /%25(?=[\dA-F]{2})|%(?:3A|2F|3F|40|24|2C|3B|3D|5B|5D)/gi,
    decodeURIComponent,
  );

/** The serializer of a style. A star means `explode`, as in URI templates. @internal */
export function style(name: StyleName, options?: { allowReserved: boolean }): Serializer {
  const serialize: Serializer = STYLES[name];
  return options?.allowReserved ? (key, value) => serialize(key, value, keepReserved) : serialize;
}
