import { type Group, part, type Stretch } from "./parse.js";

export const LINE_WIDTH = 100;

/** Whether brackets hold a list of things, and not a key, an index or nothing. */
function isBreakable(line: string, { open, close }: Group): boolean {
  if (close === open + 1) return false;
  return (
    line[open] !== "[" || (" ([".includes(line[open - 1] ?? " ") && !":?".includes(line[close + 1] ?? " "))
  );
}

/** The brackets to open: the longest pair. */
export function groupToBreak(line: string, { groups }: Stretch): Group | undefined {
  let longest: Group | undefined;
  for (const group of groups) {
    const isLonger = !longest || group.close - group.open > longest.close - longest.open;
    if (isLonger && isBreakable(line, group)) longest = group;
  }
  return longest;
}

/** An object that ends a call, or a list that is all of it. */
function closingLiteral(line: string, { open, close, items }: Group): Group | undefined {
  const last = line[open] === "(" ? items.at(-1)?.groups.at(-1) : undefined;
  if (last?.close !== close - 1 || !isBreakable(line, last)) return undefined;
  return line[last.open] === "{" || (line[last.open] === "[" && last.open === open + 1) ? last : undefined;
}

/** A stretch of `line` in as many lines as it needs. `lead` starts the first, after `indent`, and `end` ends the last. */
export function layOut(line: string, stretch: Stretch, indent: string, end = "", lead = ""): string {
  const { from, to, bars, colon } = stretch;
  const text = line.slice(from, to).trim();
  const start = indent + lead;
  if (start.length + text.length + end.length <= LINE_WIDTH) return start + text + end;

  if (bars.length > 0) {
    if (colon < 0 || colon > (bars[0] as number)) return members(line, stretch, indent, end);
    const key = line.slice(from, colon + 1).trim();
    return `${start}${key}\n${members(line, part(stretch, colon + 1, to), `${indent}  `, end)}`;
  }
  const outer = groupToBreak(line, stretch);
  if (!outer) return start + text + end;
  const literal = closingLiteral(line, outer);
  const group = literal && start.length + literal.open - from < LINE_WIDTH ? literal : outer;
  const head = layOut(line, part(stretch, from, group.open + 1), indent, "", lead);
  const tail = layOut(line, part(stretch, group.close, to), indent, end);
  return `${head}\n${itemLines(line, group, `${indent}  `)}${tail}`;
}

/** A union with a member a line. */
export function members(line: string, union: Stretch, indent: string, end = ""): string {
  const starts = [union.from, ...union.bars.map((bar) => bar + 1)];
  const lines = starts.flatMap((from, index) => {
    const to = union.bars[index] ?? union.to;
    if (!line.slice(from, to).trim()) return [];
    return layOut(line, part(union, from, to), indent, to === union.to ? end : "", "| ");
  });
  return lines.join("\n");
}

const CALLEE_END = /[\p{ID_Continue}$>)]/u;

function itemLines(line: string, { open, items }: Group, indent: string): string {
  const bracket = line[open];
  const isType = line[(items[0] as Stretch).to] === ";" || line.startsWith("{ [key: ", open);
  // Type arguments take no closing comma, and nor does what is only put in parentheses.
  const endsBare = bracket === "<" || (bracket === "(" && !CALLEE_END.test(line[open - 1] ?? ""));
  let text = "";
  for (const item of items) {
    const end = endsBare && item === items.at(-1) ? "" : isType ? ";" : ",";
    text += `${layOut(line, item, indent, end)}\n`;
  }
  return text;
}
