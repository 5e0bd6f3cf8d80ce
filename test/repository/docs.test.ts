import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { packedApp } from "../support/pack.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(root, page), "utf8");

/** Each sample as a module of an app. A first line such as `// src/api/client.ts` names its folder. */
function samplesOf(page: string) {
  return [...read(page).matchAll(/^( *)```(tsx?)\n([\s\S]*?)^\1```/gm)].map(
    ([, , extension, code = ""], index) => {
      const folder = dirname(/^\s*\/\/ (\S+\.tsx?)\n/.exec(code)?.[1] ?? "src/sample");
      return [
        join(folder, `${page.replace(/\W/g, "-")}-${index + 1}.${extension}`),
        `${code}\nexport {};\n`,
      ] as const;
    },
  );
}

test("every code sample type-checks against the packed package", async () => {
  // test/frameworks checks that page's samples, each with its own framework installed.
  const samples = pages.filter((page) => page !== "docs/frameworks.md").flatMap(samplesOf);
  expect(samples.length).toBeGreaterThan(20);
  const app = await packedApp({
    files: { ...Object.fromEntries(samples), "petstore.yaml": read("examples/petstore/petstore.yaml") },
  });
  onTestFinished(app.remove);
  app.link(
    root,
    "msw",
    "vite",
    "webpack",
    "@vitejs/plugin-react",
    "@types/node",
    "@testing-library/react",
    "vitest",
  );
  app.link(root, "zod", "react-hook-form", "@hookform/resolvers");
  app.link(installed("examples/next"), "next");
  app.link(installed("test/tools/routers"), "@tanstack/react-router", "react-router");
  const { compilerOptions } = JSON.parse(app.read("tsconfig.json"));
  app.write({ "tsconfig.json": { compilerOptions: { ...compilerOptions, types: ["node", "vite/client"] } } });
  expect((await app.gen("petstore.yaml", "--mocks", "--zod")).code).toBe(0);
  expect(await app.typecheck()).toBe("");
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title = ""]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link to a heading leads to one", () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g)]
      .filter(([, file, anchor = ""]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor))
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("every link leads to a file, and the README lists every page", () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target = ""]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.filter((target) => !existsSync(join(root, target)))).toEqual([]);
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
