import { type Group, type Span, sliceSpan } from "./parse.js";

export const LINE_WIDTH = 100;

/** Whether brackets hold a list of things, and not a key, an index or nothing. */
function isBreakable(line: string, { open, close }: Group): boolean {
  if (close === open + 1) return false;
  return (
    line[open] !== "[" || (" ([".includes(line[open - 1] ?? " ") && !":?".includes(line[close + 1] ?? " "))
  );
}

/** The brackets to open: the longest pair. */
export function groupToBreak(line: string, { groups }: Span): Group | undefined {
  let longest: Group | undefined;
  for (const group of groups) {
    const isLonger = !longest || group.close - group.open > longest.close - longest.open;
    if (isLonger && isBreakable(line, group)) longest = group;
  }
  return longest;
}

/** An object literal that is a call's last argument, or an array literal that is its only one. */
function closingLiteral(line: string, { open, close, items }: Group): Group | undefined {
  const last = line[open] === "(" ? items.at(-1)?.groups.at(-1) : undefined;
  if (last?.close !== close - 1 || !isBreakable(line, last)) return undefined;
  return line[last.open] === "{" || (line[last.open] === "[" && last.open === open + 1) ? last : undefined;
}

/** A span of `line` in as many lines as it needs. `lead` starts the first, after `indent`, and `end` ends the last. */
export function layOut(line: string, span: Span, indent: string, end = "", lead = ""): string {
  const { from, to, bars, colon } = span;
  const text = line.slice(from, to).trim();
  const start = indent + lead;
  if (start.length + text.length + end.length <= LINE_WIDTH) return start + text + end;

  if (bars.length > 0) {
    if (colon < 0 || colon > (bars[0] as number)) return layOutUnion(line, span, indent, end);
    const key = line.slice(from, colon + 1).trim();
    return `${start}${key}\n${layOutUnion(line, sliceSpan(span, colon + 1, to), `${indent}  `, end)}`;
  }
  const outer = groupToBreak(line, span);
  if (!outer) return start + text + end;
  const literal = closingLiteral(line, outer);
  const group = literal && start.length + literal.open - from < LINE_WIDTH ? literal : outer;
  const head = layOut(line, sliceSpan(span, from, group.open + 1), indent, "", lead);
  const tail = layOut(line, sliceSpan(span, group.close, to), indent, end);
  return `${head}\n${itemLines(line, group, `${indent}  `)}${tail}`;
}

/** A union with a member a line. */
export function layOutUnion(line: string, union: Span, indent: string, end = ""): string {
  const starts = [union.from, ...union.bars.map((bar) => bar + 1)];
  const lines = starts.flatMap((from, index) => {
    const to = union.bars[index] ?? union.to;
    if (!line.slice(from, to).trim()) return [];
    return layOut(line, sliceSpan(union, from, to), indent, to === union.to ? end : "", "| ");
  });
  return lines.join("\n");
}

const CALLEE_END = /[\p{ID_Continue}$>)]/u;

function itemLines(line: string, { open, items }: Group, indent: string): string {
  const bracket = line[open];
  const isType = line[(items[0] as Span).to] === ";" || line.startsWith("{ [key: ", open);
  // Type arguments take no closing comma, and nor does what is only put in parentheses.
  const endsBare = bracket === "<" || (bracket === "(" && !CALLEE_END.test(line[open - 1] ?? ""));
  let text = "";
  for (const item of items) {
    const end = endsBare && item === items.at(-1) ? "" : isType ? ";" : ",";
    text += `${layOut(line, item, indent, end)}\n`;
  }
  return text;
}
