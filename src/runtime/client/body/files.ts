// Bytes in a body. Only operations that can send some import this.
import { isComposite } from "../request/serialize.js";
import type { Encoder } from "../types.js";

export type Bytes = Blob | ArrayBuffer | ArrayBufferView<ArrayBuffer>;

export const isBytes = (value: unknown): value is Bytes =>
  value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value);

export const holdsBytes = (value: unknown): boolean =>
  isBytes(value) || (!!value && isComposite(value) && Object.values(value).some(holdsBytes));

const ids = new WeakMap<object, string>();

/**
 * The body as part of a query key. A file cannot be read synchronously, so each gets an id. The id is random
 * because a counter would collide when a server's keys are hydrated in a browser.
 */
function keyOfBody(value: unknown): unknown {
  const isForm = value instanceof FormData || value instanceof URLSearchParams;
  // React Native's FormData cannot be iterated. Its fields are plain properties, which a key can hold.
  if (isForm && Symbol.iterator in value) return [...value].map(keyOfBody);
  if (isBytes(value)) {
    if (!ids.has(value)) ids.set(value, `file:${Math.random().toString(36).slice(2)}`);
    return ids.get(value);
  }
  if (!holdsBytes(value)) return value;
  if (Array.isArray(value)) return value.map(keyOfBody);
  return Object.fromEntries(Object.entries(value as object).map(([name, item]) => [name, keyOfBody(item)]));
}

/** Gives an encoder the `keyOf` that tells bodies with files apart in a query key. */
export const withFileKeys = (encode: Encoder): Encoder => Object.assign(encode, { keyOf: keyOfBody });
