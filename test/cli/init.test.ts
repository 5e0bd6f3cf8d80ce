import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { shop } from "../spec-loading/helpers.js";
import { appWith, inTerminal } from "./helpers.js";

test("init asks in a terminal, and what it writes and says to paste compiles", async () => {
  const app = await appWith({
    "my spec.json": shop(),
    "package.json": {
      type: "module",
      dependencies: { react: "*", "react-dom": "*", "openapi-suspense": "*" },
    },
    "pnpm-lock.yaml": "",
  });
  const terminal = inTerminal(app, ["init"]);
  await terminal.sees("Where is the OpenAPI spec?");
  terminal.type("typo.json\r");
  await terminal.sees("File not found: typo.json");
  await terminal.sees("Where is the OpenAPI spec?");
  terminal.type("my spec.json\r");
  await terminal.sees("What is the API's name?");
  terminal.type("\r");
  await terminal.sees("Which folder");
  terminal.type("src/shop\r");
  expect(await terminal.closed).toBe(0);

  expect(terminal.text()).toContain("pnpm add @tanstack/react-query\n");
  expect(app.read("openapi-suspense.config.ts")).toContain('name: "shop"');
  app.write({
    "src/App.tsx": terminal.text().split("Paste into src/App.tsx:")[1] ?? "no sample",
    "src/config.ts": 'import "../openapi-suspense.config.js";',
  });
  expect(app.read("src/App.tsx")).toContain("<ListPetsBoundary>");
  expect(await app.typecheck()).toBe("");
  expect(await app.gen("--check")).toMatchObject({ code: 0, stdout: expect.stringContaining("src/shop") });
});

test("Ctrl+C at the last question leaves nothing behind", async () => {
  const app = await appWith({ "spec.json": shop() });
  const before = readdirSync(app.dir);
  const terminal = inTerminal(app, ["init", "spec.json", "--name", "shop"]);
  await terminal.sees("Which folder");
  terminal.type("\x03");
  expect(await terminal.closed).toBe(2);
  expect(readdirSync(app.dir)).toEqual(before);
});

test("with no terminal init takes its arguments, and it never replaces a config", async () => {
  const app = await appWith({ "spec.json": shop() });
  expect((await app.gen("init", "spec.json", "--name", '$&"', "-o", "out")).code).toBe(0);
  const config = app.read("openapi-suspense.config.ts");
  expect(config).toContain('name: "$&\\"",\n  output: "out"');
  expect(await app.gen("init", "spec.json")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists already"),
  });
  expect(app.read("openapi-suspense.config.ts")).toBe(config);
});
