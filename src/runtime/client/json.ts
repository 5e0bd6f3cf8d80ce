/** `JSON.stringify` would write a file as `{}`, and the server would never know. It would also refuse a bigint. */
export function toJson(value: unknown): string {
  let mark: number | undefined;
  const json = JSON.stringify(value, (name, item: unknown) => {
    if (item instanceof Blob || item instanceof ArrayBuffer || item instanceof FormData)
      throw new TypeError(`${name || "The body"} is a file, which cannot be sent here`);
    if (typeof item !== "bigint") return item;
    mark ??= Math.random();
    return `${mark}:${item}`;
  });
  return mark ? json.replace(RegExp(`"${mark}:(.+?)"`, "g"), "$1") : json;
}
