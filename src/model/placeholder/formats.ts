import type { Shape } from "../../runtime/placeholder/shape.js";

import { plainName } from "../resources/vocabulary.js";

interface Format {
  shape: Shape;
  /** What a value of the format looks like; it tells whether an example can be trusted. */
  pattern: RegExp;
  /** Other spellings, for bounds and patterns that the usual one misses. */
  others?: Shape[];
}

const fixed = (value: string, pattern: RegExp): Format => ({ shape: ["value", value], pattern });
const serial = (template: string, pattern: RegExp): Format => ({ shape: ["serial", template], pattern });

const URL_FORMAT: Format = { shape: "url", pattern: /^[a-z][a-z\d+.-]*:[\w\-.~:/?#@!$&'()*+,;=%]+$/i };
const REFERENCE: Format = { shape: "url", pattern: /^[^\s<>"]*$/ };
const EMAIL: Format = { shape: "email", pattern: /^[\w.+-]+@[a-z\d-]+(\.[a-z\d-]+)+$/i };
const UUID: Format = { shape: "uuid", pattern: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i };
const DATE_TIME: Format = {
  shape: "date-time",
  others: [
    ["value", "2024-11-20T12:00:00Z"],
    ["value", "2024-11-20T12:00:00+00:00"],
  ],
  pattern:
    /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/,
};
const HOST = fixed("example.com", /^[a-z\d-]+(\.[a-z\d-]+)*$/i);
const DIGITS = serial("10000001", /^-?\d+$/);
const DECIMAL = fixed("12.50", /^-?\d+(\.\d+)?$/);

/** String formats by name, in lower case and without punctuation. */
const FORMATS = new Map<string, Format>(
  Object.entries({
    datetime: DATE_TIME,
    timestamp: DATE_TIME,
    googledatetime: DATE_TIME,
    date: { shape: "date", pattern: /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/ },
    time: fixed("12:00:00Z", /^\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/),
    duration: fixed("PT1H", /^P\w+$/),
    email: EMAIL,
    idnemail: EMAIL,
    uuid: UUID,
    guid: UUID,
    uri: URL_FORMAT,
    url: URL_FORMAT,
    iri: URL_FORMAT,
    urireference: REFERENCE,
    uriref: REFERENCE,
    irireference: REFERENCE,
    uritemplate: REFERENCE,
    hostname: HOST,
    idnhostname: HOST,
    ipv4: serial("192.0.2.100", /^\d{1,3}(\.\d{1,3}){3}$/),
    ipv6: serial("2001:db8::1001", /^[\da-f]*:[\da-f:]+$/i),
    byte: fixed("YW1iZXI=", /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/),
    jsonpointer: fixed("/amber", /^(\/[^~]*)?$/),
    relativejsonpointer: fixed("0/amber", /^\d+(\/[^~]*)?$/),
    int32: DIGITS,
    int64: DIGITS,
    uint64: DIGITS,
    decimal: DECIMAL,
    double: DECIMAL,
    float: DECIMAL,
  }),
);

export const formatNamed = (name: string | undefined): Format | undefined =>
  name === undefined ? undefined : FORMATS.get(plainName(name));

/** The kind of an example whose schema declares no format. */
export const formatOfExample = (example: string): Shape | undefined =>
  /^https?:\/\//.test(example)
    ? "url"
    : [DATE_TIME, formatNamed("date"), UUID, EMAIL].find((format) => format?.pattern.test(example))?.shape;
