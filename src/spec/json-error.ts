// `JSON.parse` gives no position for many faults, and quotes the text around them, which may be secret.

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const STRING_STOP = /["\\\u0000-\u001f]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export interface JsonFault {
  offset: number;
  reason: string;
}

/** The first fault of a text that `JSON.parse` refused. */
export function findJsonFault(text: string): JsonFault {
  let offset = 0;
  const closers: string[] = [];
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    if (!pattern.test(text)) return false;
    offset = pattern.lastIndex;
    return true;
  };
  const takeChar = (char: string | undefined): boolean => {
    take(SPACE);
    if (char === undefined || text[offset] !== char) return false;
    offset++;
    return true;
  };
  const fault = (reason: string): JsonFault => {
    if (offset >= text.length) return { offset, reason: "the text ends early; it may have been cut off" };
    return {
      offset,
      reason: /^\/[/*]/.test(text.slice(offset, offset + 2)) ? "JSON has no comments" : reason,
    };
  };
  const restOfString = (): JsonFault | undefined => {
    while (take(STRING_STOP)) {
      if (text[offset - 1] === '"') return undefined;
      offset--;
      if (text[offset] !== "\\") return fault("a string holds a line break, tab or control character");
      if (!take(ESCAPE)) return fault("unknown escape; write a backslash as \\\\");
    }
    offset = text.length;
    return fault("");
  };

  for (;;) {
    if (closers.at(-1) === "}") {
      const bad = takeChar('"') ? restOfString() : fault("expected a key in double quotes");
      if (bad) return bad;
      if (!takeChar(":")) return fault('expected ":"');
    }
    const closer = takeChar("{") ? "}" : takeChar("[") ? "]" : undefined;
    if (closer && !takeChar(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !take(LITERAL)) {
      const bad = takeChar('"') ? restOfString() : fault("expected a value");
      if (bad) return bad;
    }
    while (takeChar(closers.at(-1))) closers.pop();
    if (closers.length === 0) return fault("unexpected text after the document");
    if (!takeChar(",")) return fault(`expected "," or "${closers.at(-1)}"`);
    const comma = offset - 1;
    if (takeChar(closers.at(-1)))
      return { offset: comma, reason: "JSON allows no comma after the last item" };
  }
}
