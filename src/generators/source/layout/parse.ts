// Finds the structure of one line of generated code. That code has no comparison, division or template literal.

/** A range of a line, with its top-level brackets, union bars and colon. Numbers are offsets in the line. */
export interface Span {
  from: number;
  to: number;
  groups: readonly Group[];
  bars: readonly number[];
  /** Its first colon. */
  colon: number;
}

/** A pair of brackets, and the things in it that commas or semicolons separate. */
export interface Group {
  open: number;
  close: number;
  items: Span[];
}

/** A string, comment, regular expression or arrow, which are skipped as none ends in punctuation; or one punctuation mark. */
const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\*.*?\*\/|\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/|=> |[()[\]{}<>,;|:]/g;

/** Most spans have no group and no bar, so they share this. */
const NONE: readonly never[] = [];

const spanAt = (from: number): Span => ({ from, to: from, groups: NONE, bars: NONE, colon: -1 });

/** The line from `start` on. Where a bracket opens or closes on another line, no bar counts: its union goes on. */
export function parse(line: string, start: number): Span {
  const whole = spanAt(start);
  const open: Group[] = [];
  let span = whole;
  let isWhole = true;
  // `test` makes no array for each of a large run's million tokens.
  for (TOKEN.lastIndex = start; TOKEN.test(line); ) {
    const at = TOKEN.lastIndex - 1;
    const group = open[open.length - 1];
    switch (line[at]) {
      case "(":
      case "[":
      case "{":
      case "<":
        span = spanAt(at + 1);
        open.push({ open: at, close: at, items: [span] });
        break;
      case ")":
      case "]":
      case "}":
      case ">":
        if (!group) isWhole = false;
        else {
          group.close = span.to = at;
          open.pop();
          span = open.at(-1)?.items.at(-1) ?? whole;
          if (span.groups === NONE) span.groups = [];
          (span.groups as Group[]).push(group);
        }
        break;
      case ",":
      case ";":
        if (!group) break;
        span.to = at;
        span = spanAt(at + 1);
        group.items.push(span);
        break;
      case "|":
        if (span.bars === NONE) span.bars = [];
        (span.bars as number[]).push(at);
        break;
      case ":":
        if (span.colon < 0) span.colon = at;
    }
  }
  whole.to = line.length;
  if (!isWhole || open.length > 0) whole.bars = NONE;
  return whole;
}

/** How many items of a sorted list lie before a place. By bisection, as a union asks this for each of its members. */
function countBefore<T>(items: readonly T[], place: number, placeOf: (item: T) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (placeOf(items[middle] as T) < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

const openOf = ({ open }: Group): number => open;
const closeOf = ({ close }: Group): number => close;

/** A part of a span. */
export const sliceSpan = ({ groups, bars, colon }: Span, from: number, to: number): Span => ({
  from,
  to,
  groups:
    groups === NONE
      ? NONE
      : groups.slice(countBefore(groups, from, openOf), countBefore(groups, to, closeOf)),
  bars: bars === NONE ? NONE : bars.slice(countBefore(bars, from, Number), countBefore(bars, to, Number)),
  colon: colon >= from && colon < to ? colon : -1,
});
