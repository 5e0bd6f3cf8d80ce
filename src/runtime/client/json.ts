/** `JSON.stringify` would write a file as `{}`, and the server would never know. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value, (name, item: unknown) => {
    if (item instanceof Blob || item instanceof ArrayBuffer || item instanceof FormData)
      throw new TypeError(`${name || "The body"} is a file, which this operation cannot send`);
    return item;
  });
