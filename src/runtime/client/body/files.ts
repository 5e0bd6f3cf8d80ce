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
 * A body as JSON can tell it from others. A file cannot be read at once, so it stands for itself by an id. That
 * is random, as a key may go from a server to a browser.
 */
function keyOfBody(value: unknown): unknown {
  if (value instanceof FormData || value instanceof URLSearchParams) return [...value].map(keyOfBody);
  if (isBytes(value)) {
    if (!ids.has(value)) ids.set(value, `file:${Math.random().toString(36).slice(2)}`);
    return ids.get(value);
  }
  if (!holdsBytes(value)) return value;
  if (Array.isArray(value)) return value.map(keyOfBody);
  return Object.fromEntries(Object.entries(value as object).map(([name, item]) => [name, keyOfBody(item)]));
}

/** Marks an encoder as one whose bodies may hold files. */
export const takingFiles = (encode: Encoder): Encoder => Object.assign(encode, { keyOf: keyOfBody });
