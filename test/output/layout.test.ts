import { expect, test } from "vitest";
import { breakLongLines } from "../../src/generators/source/layout/index.js";

// Two of these pass the width of a line.
const [A, B] = ["a".repeat(50), "b".repeat(50)];
const lines = (...each: string[]) => each.join("\n");

test.each([
  ["a union", `export type X = "${A}" | "${B}";`, lines("export type X =", `  | "${A}"`, `  | "${B}";`)],
  ["a field", `  "a:b"?: ${A} | ${B};`, lines('  "a:b"?:', `    | ${A}`, `    | ${B};`)],
  ["a list of a union", `  a: (${A} | ${B})[];`, lines("  a: (", `    | ${A}`, `    | ${B}`, "  )[];")],
  ["an intersection", `  a: (${A} & ${B})[];`, lines("  a: (", `    ${A} & ${B}`, "  )[];")],
  ["an object type", `  a: { b: ${A}; c: ${B} };`, lines("  a: {", `    b: ${A};`, `    c: ${B};`, "  };")],
  [
    "an index signature",
    `  a: { [key: string]: ${A} | ${B} };`,
    lines("  a: {", "    [key: string]:", `      | ${A}`, `      | ${B};`, "  };"),
  ],
  ["arguments", `const x = f(${A}, ${B});`, lines("const x = f(", `  ${A},`, `  ${B},`, ");")],
  [
    "an object that ends a call",
    `const x = f(a, { ${A}, get: () => ({ ${B} }) });`,
    lines("const x = f(a, {", `  ${A},`, `  get: () => ({ ${B} }),`, "});"),
  ],
  [
    "type arguments",
    lines(`const x = f<${A}, ${B}>(api, {`, "  id: 1,", "});"),
    lines("const x = f<", `  ${A},`, `  ${B}`, ">(api, {", "  id: 1,", "});"),
  ],
  [
    "a long name",
    lines(`export const ${A} = ${B}({`, "  id: 1,", "});"),
    lines(`export const ${A} =`, `  ${B}({`, "    id: 1,", "  });"),
  ],
  [
    "an import",
    `import { ${A}, type ${B} } from "x";`,
    lines("import {", `  ${A},`, `  type ${B},`, '} from "x";'),
  ],
  [
    "marks in strings and patterns",
    `  f("${A}, \\" | (", '\\', <', /[/,(]\\/|${B}/),`,
    lines("  f(", `    "${A}, \\" | (",`, "    '\\', <',", `    /[/,(]\\/|${B}/,`, "  ),"),
  ],
])("breaks %s", (_, given, want) => expect(breakLongLines(given)).toBe(want));

test.each([
  ["a comment", `  /** (${A}, ${B}) */`],
  ["a line of a comment", `   * [${A} | ${B}]`],
  ["a string", `  path: "/{${A}, ${B}}",`],
  ["a computed key", `  ["${A}${B}" as string]: 1,`],
  ["an index", `  a: X["${A}${B}"];`],
])("leaves %s whole", (_, given) => expect(breakLongLines(given)).toBe(given));
