// Integers beyond 2^53 in JSON text. `JSON.parse` rounds them, and shows a reviver their source only from Node 21 on.

export const isDigits = (value: unknown): value is string =>
  typeof value === "string" && /^(0|-?[1-9]\d*)$/.test(value);

/** A number where that holds the integer exactly. */
export const toSafeNumberOr = <T>(integer: bigint | string, otherwise: T): number | T =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : otherwise;

// No pattern for a whole string, as a long one would overflow the engine's stack.
const TOKEN = /\\.|"|-?\d{16}[\d.eE+-]*|[.eE][+-]?\d+/g;

/** JSON text with each integer that a number cannot hold replaced. */
export function replaceLongIntegers(json: string, replace: (digits: string) => string): string {
  if (!/\d{16}/.test(json)) return json;
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    const digits = token.replace(/\.0+$/, "");
    return !isInString && isDigits(digits) && !Number.isSafeInteger(Number(digits)) ? replace(digits) : token;
  });
}

/** What JSON text holds, with its long integers as strings; undefined if it has none. */
export function parseExactly(json: string): unknown {
  const quoted = replaceLongIntegers(json, (digits) => `"${digits}"`);
  return quoted === json ? undefined : JSON.parse(quoted);
}
