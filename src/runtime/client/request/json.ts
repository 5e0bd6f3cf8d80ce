/** `JSON.stringify`, which also writes a bigint with all its digits. `check` sees each value first. */
export function stringify(value: unknown, check?: (name: string, item: unknown) => void): string {
  let mark: number | undefined;
  const json = JSON.stringify(value, (name, item: unknown) => {
    check?.(name, item);
    if (typeof item !== "bigint") return item;
    mark ??= Math.random();
    return `${mark}:${item}`;
  });
  return mark ? json.replace(RegExp(`"${mark}:(.+?)"`, "g"), "$1") : json;
}

/** The JSON of a body. A file would become `{}`, so it is refused. */
export const toJson = (value: unknown): string =>
  stringify(value, (name, item) => {
    if (item instanceof Blob || item instanceof ArrayBuffer || item instanceof FormData)
      throw new TypeError(`${name || "The body"} is a file, which this operation cannot send`);
  });

export function isJsonText(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
