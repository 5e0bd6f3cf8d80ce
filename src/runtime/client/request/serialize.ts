import type { Serializer } from "../types.js";
import { stringify } from "./json.js";

/** `Object.entries` without null and undefined values, which are never sent. */
export const definedEntries = (values: object | null | undefined): [string, unknown][] =>
  Object.entries(values ?? {}).filter(([, value]) => value != null);

export const isComposite = (value: unknown): value is object =>
  typeof value === "object" && !(value instanceof Date);

export const toText = (value: unknown): string =>
  value instanceof Date ? value.toISOString() : isComposite(value) ? stringify(value) : String(value);

/** A value as a flat list: an array's items, or an object's keys and values in turn. */
export const toList = (value: unknown): string[] =>
  (isComposite(value)
    ? definedEntries(value).flatMap(([key, item]) => (Array.isArray(value) ? [item] : [key, item]))
    : [value]
  ).map(toText);

export const joinPairs = (pairs: string[]): string => pairs.filter(Boolean).join("&");

/** The default for paths and headers: `a,b`. */
export const simple: Serializer = (_name, value, encode) => toList(value).map(encode).join();

/** `form` for values with nothing nested in them, which is all that OpenAPI defines it for. */
export const flatForm: Serializer = (name, value, encode) => {
  const isObject = isComposite(value) && !Array.isArray(value);
  return definedEntries(isObject ? value : [value].flat())
    .map(([key, item]) => `${encodeURIComponent(isObject ? key : name)}=${encode(toText(item))}`)
    .join("&");
};

/** Bracketed keys at every depth: `a[b][0]=c`. */
export const deepObject: Serializer = (name, value, encode) =>
  isComposite(value)
    ? joinPairs(definedEntries(value).map(([key, item]) => deepObject(`${name}[${key}]`, item, encode)))
    : `${encodeURIComponent(name)}=${encode(toText(value))}`;

/** The default for queries: an array repeats the key, and an object's keys stand for themselves. */
export const form: Serializer = (name, value, encode) => {
  if (!isComposite(value)) return deepObject(name, value, encode);
  return joinPairs(
    definedEntries(value).map(([key, item]) => {
      if (Array.isArray(value)) return deepObject(isComposite(item) ? `${name}[${key}]` : name, item, encode);
      return (Array.isArray(item) ? form : deepObject)(key, item, encode);
    }),
  );
};

/** Reads an own property only, because a spec may use a name such as `constructor`. */
export const getOwn = <T>(values: { [key: string]: T } | undefined, key: string): T | undefined =>
  values && Object.hasOwn(values, key) ? values[key] : undefined;
