const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/i;

/**
 * The text that each date was read from. A `Date` has no microseconds and no offset, so sending its own text back
 * would change a field that nobody edited, and move a cursor.
 */
const originalTexts = /* @__PURE__ */ new WeakMap<Date, { text: string; time: number }>();

export const isDateTime = (text: string): boolean => !!DATE_TIME.exec(text)?.[2];

/** The timestamp of a date, parsed through the one ISO form that all engines read alike. With no offset it is UTC, on a server as in a browser. */
export function parseTimestamp(text: string): number {
  const [, day, clock = "00:00", seconds = "00", fraction = "", hours = "+00", minutes = "00"] =
    DATE_TIME.exec(text) ?? [];
  // JavaScript has no leap second.
  const rest = seconds === "60" ? "59.999" : `${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  // Some engines take 30 February for a day in March.
  const isDay = day && new Date(day).toJSON()?.startsWith(day);
  return isDay ? Date.parse(`${day}T${clock}:${rest}${hours}:${minutes}`) : Number.NaN;
}

/** Text that is no date gives an invalid `Date`. */
export function readDate(text: string): Date {
  const date = new Date(parseTimestamp(text));
  originalTexts.set(date, { text, time: date.getTime() });
  return date;
}

/** The text that a date came as, unless it has been changed since. Null for an invalid date with no such text. */
export function textOfDate(date: Date): string | null {
  const source = originalTexts.get(date);
  return source && Object.is(source.time, date.getTime()) ? source.text : date.toJSON();
}
