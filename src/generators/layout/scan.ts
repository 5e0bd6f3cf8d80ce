// Finds the structure of one line of generated code. That code has no comparison, division or template literal.

/** A pair of brackets, by their places in the line. */
export interface Group {
  open: number;
  close: number;
}

/** What stands outside all brackets of a text. */
export interface Outermost {
  groups: Group[];
  /** The places of each `,` and `;`, and of each `|` and `:`. */
  separators: number[];
  bars: number[];
  colons: number[];
  /** False when a bracket opens or closes on another line. */
  isWhole: boolean;
}

/** Strings, comments, regular expressions and arrows, which are passed over, and the marks that matter. */
const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\*.*?\*\/|\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/|=>|[()[\]{}<>,;|:]/g;

export function scan(text: string): Outermost {
  const found: Outermost = { groups: [], separators: [], bars: [], colons: [], isWhole: true };
  let depth = 0;
  let open = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index } = match;
    if (token.length > 1) continue;
    if ("([{<".includes(token)) {
      if (depth++ === 0) open = index;
    } else if (")]}>".includes(token)) {
      if (depth === 0) found.isWhole = false;
      else if (--depth === 0) found.groups.push({ open, close: index });
    } else if (depth === 0) {
      (token === "|" ? found.bars : token === ":" ? found.colons : found.separators).push(index);
    }
  }
  if (depth > 0) found.isWhole = false;
  return found;
}

/** The parts of a text between the marks at those places. */
export const partsBetween = (text: string, places: number[]): string[] =>
  [-1, ...places].map((start, at) => text.slice(start + 1, places[at]).trim());
