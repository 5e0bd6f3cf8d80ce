// docs/reference.md against what the entries really export.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { CLIENT_EXPORTS, QUERY_EXPORTS, REACT_EXPORTS } from "../../src/generators/runtime-exports.js";
import { root } from "../support/aliases.js";

const ts = createRequire(import.meta.url)(
  join(installed("test/tools/typescript5"), "node_modules/typescript"),
);
const read = (path: string) => readFileSync(join(root, path), "utf8");

const entries = Object.entries<any>(JSON.parse(read("package.json")).exports)
  .filter(([path]) => path !== "./package.json")
  .map(([path, target]) => ({
    name: join("openapi-suspense", path),
    file: join(root, (target.default ?? target).replace("dist", "src").replace(/js$/, "ts")),
  }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, jsx: ts.JsxEmit.ReactJSX, types: [] },
);
const checker = program.getTypeChecker();

function exportsOf(file: string) {
  return (checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))) as any[]).map(
    (exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      return {
        name: exported.name as string,
        isValue: !!(symbol.flags & ts.SymbolFlags.Value),
        isInternal: symbol.getJsDocTags().some((tag: any) => tag.name === "internal") as boolean,
        hasDoc: symbol.getDocumentationComment(checker).length > 0,
      };
    },
  );
}

const sections = read("docs/reference.md").split(/^## /m);
const inIndex: string[] = [CLIENT_EXPORTS, QUERY_EXPORTS, REACT_EXPORTS].flatMap(({ values }) => values);

describe.each(entries)("$name", ({ name, file }) => {
  const section = sections.find((text) => text.startsWith(`\`${name}\``));
  const forApps = exportsOf(file).filter(({ isValue, isInternal }) => isValue && !isInternal);

  test("each value is @internal or has a line with a link, and a star if index.ts exports it", () => {
    expect(section).toBeDefined();
    const listed = [...(section as string).matchAll(/^\| \[`(\w+)`\]\(.*?\)(\\\*)?/gm)];
    expect(listed.map(([, each, star]) => each + (star ? "*" : "")).sort()).toEqual(
      forApps.map((each) => each.name + (inIndex.includes(each.name) ? "*" : "")).sort(),
    );
  });

  test("each value for apps has a doc comment", () => {
    expect(forApps.filter(({ hasDoc }) => !hasDoc)).toEqual([]);
  });
});
