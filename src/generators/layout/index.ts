// Breaks long lines where a formatter would. Running one would take many times as long as all the generating.
import { type Group, type Outermost, partsBetween, scan } from "./scan.js";

export const LINE_WIDTH = 100;

/** A long line. One that starts a declaration comes with the rest of its statement, as a name and a value. */
const LONG_LINE = new RegExp(
  String.raw`^(?=.{${LINE_WIDTH + 1}})(?:((?:export )?(?:const|type) [^=\n]+ =) (.*(?:\n[ )\]}].*)*)|.*)`,
  "gm",
);
const COMMENT = /^ *(\*|\/\*\*|\/\/)/;

/** Only white space and closing commas or leading bars are added. Comments and long strings stay as they are. */
export function breakLongLines(code: string): string {
  if (code.length <= LINE_WIDTH) return code;
  return code.replace(LONG_LINE, (text, name?: string, value = "") => {
    const broken = breakLines(text);
    const firstLength = `${broken}\n`.indexOf("\n");
    if (!name || firstLength <= LINE_WIDTH) return broken;
    return `${name}\n${breakLines(`  ${value.replaceAll("\n", "\n  ")}`)}`;
  });
}

const breakLines = (text: string): string => text.split("\n").map(breakLine).join("\n");

function breakLine(line: string): string {
  if (line.length <= LINE_WIDTH || COMMENT.test(line)) return line;
  const indent = line.slice(0, line.search(/\S/));
  const outermost = scan(line);
  const lines = breakUnion(line, indent, outermost) ?? breakGroup(line, indent, outermost.groups);
  return lines ? lines.map(breakLine).join("\n") : line;
}

/** `name: A | B;` or `type Name = A | B;` becomes a member a line. */
function breakUnion(
  line: string,
  indent: string,
  { bars, colons, isWhole }: Outermost,
): string[] | undefined {
  const [first] = bars;
  if (first === undefined || !isWhole) return undefined;
  if (first === indent.length) return bars.length > 1 ? membersOf(line, bars, indent) : undefined;
  const start = /^(?:export )?type \S+ =/.exec(line)?.[0].length ?? (colons[0] ?? first) + 1;
  return start > first ? undefined : [line.slice(0, start), ...unionLines(line.slice(start), `${indent}  `)];
}

const membersOf = (union: string, bars: number[], indent: string): string[] =>
  partsBetween(union, bars).flatMap((member) => (member ? `${indent}| ${member}` : []));

const unionLines = (union: string, indent: string): string[] => membersOf(union, scan(union).bars, indent);

/** Whether brackets hold a list of things, and not a key, an index or nothing. */
function isBreakable(line: string, { open, close }: Group): boolean {
  if (close === open + 1) return false;
  return line[open] !== "[" || (/[ ([]/.test(line[open - 1] ?? " ") && !/^\??:/.test(line.slice(close + 1)));
}

/** Opens the longest pair of brackets, and puts each thing in it on a line of its own. */
function breakGroup(line: string, indent: string, groups: Group[]): string[] | undefined {
  const [group] = groups
    .filter((each) => isBreakable(line, each))
    .sort((a, b) => b.close - b.open - (a.close - a.open));
  if (!group) return undefined;
  const { open, close } = (line[group.open] === "(" && lastArgument(line, group)) || group;
  const head = line.slice(0, open + 1);
  const inside = line.slice(open + 1, close).trim();
  return [head, ...itemLines(inside, head, `${indent}  `), indent + line.slice(close)];
}

/** An object that ends a call, or a list that is all of it, opens on the call's own line if that fits. */
function lastArgument(line: string, call: Group): Group | undefined {
  const start = call.open + 1;
  const last = scan(line.slice(start, call.close)).groups.at(-1);
  if (!last || start + last.close !== call.close - 1) return undefined;
  const group = { open: start + last.open, close: start + last.close };
  const isLiteral = line[group.open] === "{" || (line[group.open] === "[" && last.open === 0);
  return isLiteral && group.open < LINE_WIDTH && isBreakable(line, group) ? group : undefined;
}

function itemLines(inside: string, head: string, indent: string): string[] {
  const { separators, bars } = scan(inside);
  const isParenthesis = /(^|[^\p{ID_Continue}$>)])\($/u.test(head);
  if (separators.length === 0 && bars.length > 0 && !head.endsWith("{") && !head.endsWith("["))
    return indent.length + inside.length > LINE_WIDTH ? unionLines(inside, indent) : [indent + inside];
  if (isParenthesis && separators.length === 0) return [indent + inside];
  const isType = inside[separators[0] ?? -1] === ";" || inside.startsWith("[key: ");
  const items = partsBetween(inside, separators).map((item) => indent + item + (isType ? ";" : ","));
  // Type arguments take no closing comma.
  if (head.endsWith("<")) items.push((items.pop() as string).slice(0, -1));
  return items;
}
