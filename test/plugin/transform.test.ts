import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { checkOptions } from "../../src/integrations/plugin/options.js";
import { transform } from "../../src/integrations/plugin/transform.js";

const run = (source: string, boundaries: any[] = [], file = "/app/src/page.tsx") =>
  transform(source, file, { root: "/app", boundaries });

/** Each id that the transform gave out, with the kind of boundary. */
const tracked = (source: string, boundaries?: any[], file?: string) =>
  [...(run(source, boundaries, file)?.code ?? "").matchAll(/id(?:=\{|: )"(.+?)"(?:, kind: "(\w+)")?/g)].map(
    ([, id, kind = "generated"]) => `${id} ${kind}`,
  );

const IMPORT = 'import React, { Suspense } from "react";';

describe("finds Suspense", () => {
  test.each([
    ["by name", `${IMPORT}\n<Suspense />`],
    ["aliased", 'import { Suspense as Wait } from "react";\n<Wait></Wait>'],
    ["on the default import", `${IMPORT}\n<React.Suspense></React.Suspense>`],
    ["on a namespace", 'import * as R from "react";\n<R.Suspense />'],
    ["destructured", `${IMPORT} const { Suspense: S } = React;\n<S />`],
    ["in a constant", `${IMPORT} const S = React.Suspense;\n<S />`],
    ["of Suspensive", 'import { Suspense } from "@suspensive/react";\n<Suspense clientOnly />'],
    ["in a prop", `${IMPORT}\n<Route element={<Suspense />} />`],
    ["beside a scope that hides it", `${IMPORT} { const Suspense = 1; }\n<Suspense />`],
    ["after wide characters and CRLF", `${IMPORT} // 🐕🐕 犬\r\n<Suspense />`],
  ])("%s", (_name, source) => {
    expect(tracked(source)).toEqual(["src/page.tsx:2 suspense"]);
  });

  test("in a .js file", () => {
    expect(tracked(`${IMPORT}\n<Suspense />`, [], "/app/a.js")).toEqual(["a.js:2 suspense"]);
  });
});

test.each([
  ["a local component", "function Suspense() {}\n<Suspense />"],
  ["another module's", 'import { Suspense } from "./mine";\n<Suspense />'],
  ["another export under that name", 'import { Fragment as Suspense } from "react";\n<Suspense />'],
  ["a parameter", `${IMPORT} const A = ({ a: [Suspense = X] }) => <Suspense />`],
  ["a hoisted function", `${IMPORT} function A() { return <Suspense />; function Suspense() {} }`],
  ["a hoisted var", `${IMPORT} function A() { if (a) { var Suspense = X; } return <Suspense />; }`],
  ["a loop variable", `${IMPORT} for (const Suspense of all) list.push(<Suspense />);`],
  ["a class", `${IMPORT} function A() { class Suspense {} return <Suspense />; }`],
  ["a hidden React", `${IMPORT} const A = (React) => <React.Suspense />`],
  ["a variable that can change", `${IMPORT} let S = Suspense; <S />`],
  ["constants in a circle", "const Suspense = B, B = Suspense; <Suspense />"],
  ["an HTML tag", 'import { Suspense as div } from "react"; <div />'],
  ["text", `${IMPORT} const a = "<Suspense />"; // <Suspense />`],
  ["a local boundary", "const PetBoundary = X; <PetBoundary />"],
  ["an error boundary that is not configured", 'import { ErrorBoundary } from "x"; <ErrorBoundary />'],
  ["a file with a syntax error", `${IMPORT} <Suspense>`],
])("leaves alone %s", (_name, source) => {
  expect(run(source)).toBeUndefined();
});

test("finds generated boundaries however they are imported", () => {
  const source = `import { GetPetBoundary, AddPetBoundary as Add } from "@/api"; import * as api from "./api";
    <GetPetBoundary<Pet> {...props}>
      <Add />
      <api.ListPetsBoundary />
    </GetPetBoundary>`;
  expect(tracked(source)).toEqual([2, 3, 4].map((line) => `src/page.tsx:${line} generated`));
  expect(run(run(source)?.code ?? "")).toBeUndefined();
});

test("finds configured components by package, by path and as a default export", () => {
  const boundaries = [
    { component: "ErrorBoundary", from: "react-error-boundary" },
    { component: "Loading", from: "./src/ui/index.tsx", kind: "suspense" },
    { component: "PageSuspense", from: "@/page" },
    { component: "default", from: "catcher" },
  ];
  const source = `import { ErrorBoundary as E } from "react-error-boundary"; import { Loading } from "./ui";
    import PageSuspense from "@/page"; import Catch from "catcher"; import { Loading as Other } from "../ui";
    <E>
      <Loading />
      <PageSuspense />
      <Catch /><Other />
    </E>`;
  expect(tracked(source, boundaries)).toEqual([
    "src/page.tsx:3 error",
    "src/page.tsx:4 suspense",
    "src/page.tsx:5 suspense",
    "src/page.tsx:6 error",
  ]);
});

test("keeps the directive first and maps code back to its line and column", () => {
  const line = "const a = <Suspense><Child /></Suspense>;";
  const { code, map } = run(`"use client";\n${IMPORT}\n${line}`) as any;
  const lines = code.split("\n");
  expect(lines[0]).toBe('"use client";');
  expect(new SourceMap(map).findEntry(2, lines[2].indexOf("Child"))).toMatchObject({
    originalLine: 2,
    originalColumn: line.indexOf("Child"),
  });
});

test.each([
  [{ enable: true }, 'unknown option "enable"'],
  [{ enabled: "false" }, '"enabled" must be true or false'],
  [{ boundaries: {} }, '"boundaries" must be a list'],
  [{ boundaries: ["ErrorBoundary"] }, "boundaries[0] must be { component, from }"],
  [{ boundaries: [{ component: "A", from: "a", kind: "x" }] }, "boundaries[0].kind"],
])("refuses the options %j", (options, message) => {
  expect(() => checkOptions(options as any)).toThrow(message);
});
