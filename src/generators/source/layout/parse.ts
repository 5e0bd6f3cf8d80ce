// Finds the structure of one line of generated code. That code has no comparison, division or template literal.

/** A stretch of a line, and what stands in it outside all brackets. Numbers are places in the line. */
export interface Stretch {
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
  items: Stretch[];
}

/** A string, comment, regular expression or arrow, none of which ends in a mark; or a mark that matters. */
const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\*.*?\*\/|\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/|=> |[()[\]{}<>,;|:]/g;

/** Most stretches have no group and no bar, so they share this. */
const NONE: readonly never[] = [];

const stretchAt = (from: number): Stretch => ({ from, to: from, groups: NONE, bars: NONE, colon: -1 });

/** The line from `start` on. Where a bracket opens or closes on another line, no bar counts: its union goes on. */
export function parse(line: string, start: number): Stretch {
  const whole = stretchAt(start);
  const open: Group[] = [];
  let stretch = whole;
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
        stretch = stretchAt(at + 1);
        open.push({ open: at, close: at, items: [stretch] });
        break;
      case ")":
      case "]":
      case "}":
      case ">":
        if (!group) isWhole = false;
        else {
          group.close = stretch.to = at;
          open.pop();
          stretch = open.at(-1)?.items.at(-1) ?? whole;
          if (stretch.groups === NONE) stretch.groups = [];
          (stretch.groups as Group[]).push(group);
        }
        break;
      case ",":
      case ";":
        if (!group) break;
        stretch.to = at;
        stretch = stretchAt(at + 1);
        group.items.push(stretch);
        break;
      case "|":
        if (stretch.bars === NONE) stretch.bars = [];
        (stretch.bars as number[]).push(at);
        break;
      case ":":
        if (stretch.colon < 0) stretch.colon = at;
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

/** A part of a stretch. */
export const part = ({ groups, bars, colon }: Stretch, from: number, to: number): Stretch => ({
  from,
  to,
  groups:
    groups === NONE
      ? NONE
      : groups.slice(countBefore(groups, from, openOf), countBefore(groups, to, closeOf)),
  bars: bars === NONE ? NONE : bars.slice(countBefore(bars, from, Number), countBefore(bars, to, Number)),
  colon: colon >= from && colon < to ? colon : -1,
});
