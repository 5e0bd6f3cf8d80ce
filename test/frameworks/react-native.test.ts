// Metro bundles the recipe with no react-dom. The bundle runs on React's test renderer, among React Native's globals.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { npm } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { packedTarball, runIn, writeFiles } from "../support/pack.js";
import { type RecipeApp, recipeApp } from "./recipe.js";

const API_URL = "http://127.0.0.1/api";

let app: RecipeApp;
beforeAll(async () => {
  app = await recipeApp("React Native", { apiUrl: API_URL });
  rmSync(join(app.dir, "node_modules/react-dom"), { recursive: true });
  expect(await app.gen("photos.yaml", "-o", "src/photos")).toMatchObject({ code: 0 });
});
afterAll(() => app?.remove());

test("the package installs without react-dom, and init does not ask for it", async () => {
  const dir = mkdtempSync(join(tmpdir(), "react-native-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFiles(dir, { "package.json": { private: true } });
  npm(dir, "install", "--prefer-offline", await packedTarball());
  const isInstalled = (name: string) => existsSync(join(dir, "node_modules", name));
  expect(["react", "react-dom"].filter(isInstalled)).toEqual(["react"]);

  writeFiles(dir, { "package.json": { dependencies: { react: "*", "react-native": "*" } } });
  const spec = join(root, "examples/petstore/petstore.yaml");
  const gen = join(dir, "node_modules/openapi-suspense/bin/gen.js");
  const { stdout } = await runIn(dir, [process.execPath, gen, "init", spec]);
  expect(stdout).toContain("npm install @tanstack/react-query\n");
});

test("the recipe type-checks", async () => {
  expect(await app.typecheck()).toBe("");
});

/** Starts the bundle anew on one screen. Requests wait until `answer` is called. */
function launch(bundle: string, screen: string, moreGlobals = {}) {
  const waiting: FakeRequest[] = [];
  /** As much of `XMLHttpRequest` as React Native's `fetch` uses. */
  class FakeRequest {
    [key: string]: any;
    open(method: string, url: string) {
      this.line = `${method} ${url.replace(API_URL, "")}`;
    }
    setRequestHeader() {}
    getAllResponseHeaders = () => "content-type: application/json";
    abort() {
      this.onabort();
    }
    send(body: any) {
      if (body) this.line += ` ${body.getParts?.().map((part: any) => part.uri) ?? body}`;
      waiting.push(this);
    }
  }

  const logs: string[] = [];
  const log = (...args: unknown[]) => {
    const text = format(...args);
    if (!text.startsWith("react-test-renderer is deprecated")) logs.push(text);
  };
  const globals: any = {
    ...{ setTimeout, clearTimeout, setInterval, clearInterval, setImmediate, queueMicrotask, performance },
    console: { ...console, warn: log, error: log },
    XMLHttpRequest: FakeRequest,
    nativeModuleProxy: {},
    ...moreGlobals,
  };
  runInNewContext(bundle, globals);
  const renderer = globals.render(screen);
  onTestFinished(() => renderer.unmount());

  // Any other element, such as one of the DOM's, shows as its type.
  const textOf = ({ type, props, children }: any) =>
    type === "Text" ? children.join("") : type === "Button" ? `[${props.title}]` : type;
  const shown = () => [renderer.toJSON() ?? []].flat().map(textOf);
  return {
    logs,
    shows: (...texts: string[]) => expect.poll(shown).toEqual(texts),
    press: (title: string) => renderer.root.findByProps({ title }).props.onPress(),
    async answer(line: string, status: number, body: object) {
      await expect.poll(() => waiting.map((request) => request.line)).toEqual([line]);
      Object.assign(waiting.pop() as FakeRequest, { status, responseText: JSON.stringify(body) }).onload();
    },
  };
}

const pet = (id: number, name: string) => ({
  id,
  name,
  species: "dog",
  status: "available",
  owner: { name: "Harbour Shelter", city: "Bergen" },
});

describe.each(["development", "production"])("a bundle for %s", (mode) => {
  let bundle: string;
  beforeAll(async () => {
    const flags = ["--platform", "android", "--dev", String(mode === "development"), "--minify", "false"];
    await app.run("node_modules/metro/src/cli.js", "build", "index.js", "--out", `${mode}.js`, ...flags);
    bundle = app.read(`${mode}.js`);
  });

  test("compiles with Hermes", async () => {
    const folder = { darwin: "osx-bin", win32: "win64-bin" }[process.platform as string] ?? "linux64-bin";
    const hermesc = join(app.tools, "node_modules/hermes-compiler/hermesc", folder, "hermesc");
    const compiled = await runIn(app.dir, [hermesc, "-w", "-emit-binary", "-out", "app.hbc", `${mode}.js`]);
    expect(compiled).toMatchObject({ code: 0, stderr: "" });
  });

  test("shows the app's skeleton at first, and for new variables", async () => {
    const { shows, answer, press, logs } = launch(bundle, "Pager");
    await shows("ActivityIndicator");
    await answer("GET /pet/1", 200, pet(1, "Rex"));
    await shows("Rex", "[Next]");
    press("Next");
    await shows("ActivityIndicator");
    await answer("GET /pet/2", 200, pet(2, "Bo"));
    await shows("Bo", "[Next]");
    expect(logs).toEqual([]);
  });

  test("keeps the previous data", async () => {
    const { shows, answer, press, logs } = launch(bundle, "KeepingPager");
    await answer("GET /pet/1", 200, pet(1, "Rex"));
    await shows("Rex", "[Next]");
    press("Next");
    await shows("Rex (old)", "[Next]");
    await answer("GET /pet/2", 200, pet(2, "Bo"));
    await shows("Bo", "[Next]");
    expect(logs).toEqual([]);
  });

  test.each([
    ["no location", {}],
    ["a location but no events, as in Expo", { location: { href: "http://127.0.0.1/" } }],
  ])("shows an error and tries again, with %s", async (_, globals) => {
    const { shows, answer, press, logs } = launch(bundle, "Editor", globals);
    await answer("GET /pet/1", 404, { message: "There is no such pet." });
    await shows("[Try again]");
    press("Try again");
    await shows("ActivityIndicator");
    await answer("GET /pet/1", 200, pet(1, "Rex"));
    await shows("Rex", "[Rename]");
    // React reports each error that a boundary catches.
    expect(logs).toEqual([expect.stringContaining("404")]);
  });

  test("shows an edit at once, and then what the server saved", async () => {
    const { shows, answer, press, logs } = launch(bundle, "Editor");
    await answer("GET /pet/1", 200, pet(1, "Rex"));
    await shows("Rex", "[Rename]");
    press("Rename");
    await shows("Zoë", "[Rename]");
    await answer('PATCH /pet/1 {"name":"Zoë"}', 200, pet(1, "ZOË"));
    await shows("ZOË", "[Rename]");
    expect(logs).toEqual([]);
  });

  test("shows a write's skeleton while it is pending", async () => {
    const { shows, answer, press, logs } = launch(bundle, "Adder");
    await shows("[Add]");
    press("Add");
    await shows("[Add]", "Adding");
    await answer('POST /pet {"name":"Tom"}', 201, pet(3, "Tom"));
    await shows("[Added]");
    expect(logs).toEqual([]);
  });

  test("sends a file from the device in a FormData", async () => {
    const { shows, answer, press, logs } = launch(bundle, "Uploader");
    await shows("[idle]");
    press("idle");
    await answer("POST /photos file:///rex.jpg", 201, {});
    await shows("[success]");
    expect(logs).toEqual([]);
  });
});
