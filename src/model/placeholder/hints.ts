// What a property's name suggests about its value.
import type { Shape } from "../../runtime/placeholder/shape.js";
import { memoize } from "../cached.js";
import { ID_FIELD } from "../resources/vocabulary.js";

export interface Hint {
  isId: boolean;
  isImage: boolean;
  /** For a string with no format and no example. */
  text: Shape;
  /** For a number with no example. */
  number: Shape;
  /** Present only when something went wrong or is gone, so a view should not see it. */
  isExceptional: boolean;
  /** Tells a client that there is another page. */
  isNextPage: boolean;
}

const TEXTS: [RegExp, Shape][] = [
  [/(^| )(urls?|uris?|href|links?|website|homepage|src)$/, "url"],
  [/(^| )e?mails?( address)?$/, "email"],
  [/(^| )(uuid|guid)$/, "uuid"],
  [/(^| )(date|birthday|dob)$/, "date"],
  [/ at$|^(created|updated|modified)( on)?$|(^| )(timestamp|datetime|time)$/, "date-time"],
  // `Intl` throws on anything but a code. A list gets different ones, as they may be its keys.
  [/(^| )currency( (iso )?code| iso)?$/, ["value", "USD"]],
  [/(^| )currenc(ies|y codes)$/, ["value", "USD", "EUR", "GBP", "CHF", "CAD"]],
  [/(^| )(locale|lang|language|culture)( (iso )?code| iso| tag)?$/, ["value", "en"]],
  [/(^| )(locale|lang|language)( code| tag)?s$/, ["value", "en", "de", "fr", "es", "it"]],
  [/(^| )(country( (iso )?code| iso ?2?| of \w+)?|nationality|region code)$|^region$/, ["value", "US"]],
  [/(^| )countr(ies|y codes)$/, ["value", "US", "DE", "FR", "ES", "IT"]],
  [/(^| )(time ?zone( id| name)?|tz)$/, ["value", "UTC"]],
  [/(^| )(phone|mobile|telephone)( number)?$/, ["serial", "+1 202 555 0100"]],
  [/(^| )(body|content|text|markdown|html)$/, 160],
  [/(^| )(description|summary|bio|about|comment|notes?|message|excerpt|overview)$/, 80],
  [/(^| )(title|subject|headline|address|street)$/, 28],
  [/(^| )(code|zip|status|state|type|kind|tags?|role|version)$/, 7],
];

const ALSO_UNIQUE = /^(ids|identifier|key|arn|slug|sha|sku|number)$/;
const IMAGE =
  /(^| )(avatar|image|img|photo|picture|thumbnail|thumb|logo|icon|banner|cover|poster)s?( (url|uri|src|link)s?)?$/;

export const hintOf = memoize((name): Hint => {
  const spoken = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[\W_]+/g, " ")
    .trim()
    .toLowerCase();
  const last = spoken.split(" ").at(-1) as string;
  const isId = (ID_FIELD.test(last) || ALSO_UNIQUE.test(last)) && !spoken.includes("phone");
  const isImage = IMAGE.test(spoken);
  const isTime = / at$|^(created|updated)$|timestamp$/.test(spoken);
  const number: Shape = isTime
    ? ["value", 1_732_104_000]
    : spoken.endsWith("year")
      ? ["value", 2024]
      : "number";
  return {
    isId,
    isImage,
    text: isImage ? "image" : (TEXTS.find(([pattern]) => pattern.test(spoken))?.[1] ?? (isId ? "key" : 12)),
    number: isId ? "id" : number,
    isExceptional: /^(errors?|error (code|message)|deleted( at)?)$/.test(spoken),
    isNextPage: /(^| )(next|cursor|continuation|has more|marker)( |$)/.test(spoken),
  };
});
