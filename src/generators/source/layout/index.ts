// Breaks long lines where a formatter would. Running one would take many times as long as all the generating.
import { groupToBreak, LINE_WIDTH, layOut, layOutUnion } from "./line.js";
import { parse, sliceSpan } from "./parse.js";

const COMMENT = / *(\*|\/\*\*|\/\/)/y;
const DECLARATION = /(?:export )?(?:const|type) [^=\n]+ =(?= )/y;
/** The lines that go on with a statement. */
const CONTINUATION_LINES = /(?:\n[ )\]}].*)*/y;

/** Where a pattern that starts at `from` ends; -1 if it does not match. */
function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Only white space and closing commas or leading bars are added. Comments and long strings stay as they are. */
export function breakLongLines(code: string): string {
  let result = "";
  let copied = 0;
  for (let from = 0, to = 0; code.length - from > LINE_WIDTH; from = to + 1) {
    to = code.indexOf("\n", from);
    if (to < 0) to = code.length;
    if (to - from <= LINE_WIDTH || endOf(COMMENT, code, from) >= 0) continue;
    const line = code.slice(from, to);
    const equals = endOf(DECLARATION, line, 0);
    let broken = equals < 0 ? breakLine(line) : breakValue(line, equals);
    if (broken === undefined) {
      // The value moves to the next line, and the rest of the statement moves in with it.
      to = endOf(CONTINUATION_LINES, code, to);
      const value = ` ${code.slice(from + equals, to).replaceAll("\n", "\n  ")}`;
      broken = `${line.slice(0, equals)}\n${breakLongLines(value)}`;
    }
    result += code.slice(copied, from) + broken;
    copied = to;
  }
  return result + code.slice(copied);
}

const breakLine = (line: string): string => layOut(line, parse(line, 0), line.slice(0, line.search(/\S/)));

/** A declaration whose value starts on its first line, or is a union; nothing where there is no room for that. */
function breakValue(line: string, equals: number): string | undefined {
  const value = parse(line, equals);
  if (value.bars.length > 0) return `${line.slice(0, equals)}\n${layOutUnion(line, value, "  ")}`;
  // A name too long for its line has a type that can be broken.
  if (equals > LINE_WIDTH && line.lastIndexOf("<", equals) > 0) return breakLine(line);
  const group = groupToBreak(line, value);
  return group && group.open < LINE_WIDTH ? layOut(line, sliceSpan(value, 0, line.length), "") : undefined;
}
