// @vitest-environment happy-dom
// Each folder here is a project as a release left it: spec, config, generated code, and a program that uses it.
import { cpSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cleanup, fireEvent, render, screen, waitFor } from "@testing-library/react";
import { getResponse } from "msw";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/aliases.js";
import { typecheckFolder } from "../support/compiler.js";
import { filesIn, packedApp, runIn } from "../support/pack.js";

const RELEASE = join(root, "test/released/00ef408");

function copyOfRelease() {
  mkdirSync(join(root, "test/.output"), { recursive: true });
  const dir = mkdtempSync(join(root, "test/.output/released-"));
  cpSync(RELEASE, dir, { recursive: true });
  return dir;
}

async function upgraded() {
  const dir = copyOfRelease();
  const app = await packedApp();
  const gen = (...args: string[]) => runIn(dir, [process.execPath, app.bin, ...args]);
  const runs = [await gen("--strict"), await gen("--check")];
  app.remove();
  expect(runs).toMatchObject([{ code: 0 }, { code: 0 }]);
  return dir;
}

/** A back end with one book and two authors. */
function library() {
  const books = [{ id: 1, title: "Dune", status: "available" }];
  const authors = [
    { id: 1, name: "Frank" },
    { id: 2, name: "Jane" },
  ];
  const writes: unknown[] = [];
  async function fetch(address: string, { method, body }: any) {
    const url = new URL(address);
    const given = body && JSON.parse(body);
    const route = `${method} ${url.pathname.replace("/v1", "")}`;
    if (given) writes.push([route, given]);
    const page = Number(url.searchParams.get("page") ?? 1);
    const answers: Record<string, () => unknown> = {
      "GET /books": () => ({ items: books }),
      "POST /books": () => books[books.push({ id: 2, status: "available", ...given }) - 1],
      "GET /books/1": () => books[0],
      "PUT /books/1": () => Object.assign(books[0], given),
      "GET /authors": () => authors.slice(page - 1, page),
      "GET /authors/1": () => authors[0],
      "PATCH /authors/1": () => Object.assign(authors[0], given),
    };
    return Response.json(answers[route]());
  }
  return { fetch, writes };
}

afterEach(cleanup);

test.each(Object.entries(JSON.parse(readFileSync(join(RELEASE, "exports.json"), "utf8"))))(
  "openapi-suspense/%s exports all that it did",
  async (entry, names: any) => {
    const runtime = await import(/* @vite-ignore */ join(root, "src/runtime", entry, "index.ts"));
    expect(Object.keys(runtime)).toEqual(expect.arrayContaining(names));
  },
);

describe.each([
  ["as the release generated it", copyOfRelease],
  ["after one run of today's gen", upgraded],
])("%s", (_, prepare) => {
  let dir: string;
  let api: any;
  const load = (path: string): Promise<any> => import(/* @vite-ignore */ join(dir, path));
  beforeAll(async () => {
    dir = await prepare();
    api = await load("api/index.ts");
  });

  test("the program compiles", () => expect(typecheckFolder(dir)).toBe(""));

  test("every name is still exported, and the user's file is as it was", async () => {
    const released = filesIn(join(RELEASE, "api"));
    const sources = Object.entries(released).filter(([path]) => /\/|^mocks/.test(path));
    const names = sources.flatMap(([, text]) => text.match(/(?<=^export const )\w+/gm) ?? []);
    expect(names.length).toBeGreaterThan(70);
    const exported = { ...api, ...(await load("api/mocks.ts")) };
    expect(names.filter((name) => !exported[name])).toEqual([]);
    expect(readFileSync(join(dir, "api/client.ts"), "utf8")).toBe(released["client.ts"]);
  });

  test("the program loads, pages, adds and edits", async () => {
    const { fetch, writes } = library();
    api.client.configure({ fetch });
    const { App } = await load("app.tsx");
    const { container } = render(<App />);
    expect(container.querySelectorAll("li[data-skeleton]")).toHaveLength(3);
    await screen.findByText("Dune: available");
    for (const [button, text] of [
      ["More", "Frank,Jane"],
      ["Add", "Emma: available"],
      ["Lend", "Dune: on loan"],
      ["Rename", "Mary,Jane"],
    ]) {
      fireEvent.click(await screen.findByText(button));
      await screen.findByText(text);
    }
    await waitFor(() =>
      expect(writes).toEqual([
        ["POST /books", { title: "Emma" }],
        ["PUT /books/1", { title: "Dune", status: "on loan" }],
        ["PATCH /authors/1", { name: "Mary" }],
      ]),
    );
  });

  test("fetchers send credentials, styles and forms, and the mocks answer", async () => {
    const { handlers } = await load("api/mocks.ts");
    const sent: any[] = [];
    const fetch = (url: string, init: any) => {
      sent.push({ url: url.replace("http://127.0.0.1:9/v1", ""), ...init });
      return getResponse(handlers, new Request(url, { method: init.method }));
    };
    api.client.configure({ fetch, auth: { token: "t", key: "k" } });

    expect((await api.fetchListBooks({ queryParams: { tags: ["a", "b"] } })).items).toHaveLength(5);
    expect(sent[0].url).toBe("/books?tags=a,b");
    expect(sent[0].headers.get("authorization")).toBe("Bearer t");
    expect(await api.fetchLogIn({ body: { user: "a b" } })).toMatch(/^[\w ]+$/);
    expect(sent[1]).toMatchObject({ url: "/login?key=k", body: "user=a%20b" });
    await api.fetchUploadCover({ pathParams: { id: 1 }, body: { file: new Blob(["png"]), note: "Front" } });
    expect(sent[2].body.get("file").type).toBe("image/png");
    expect(sent[2].body.get("note")).toBe("Front");
    expect(await api.fetchGetAuthor({ pathParams: { id: 1 } })).toMatchObject({ code: "A-1111" });
  });
});
