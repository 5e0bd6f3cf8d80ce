// What only a real browser has: its HTTP cache, and CORS.
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { sourceAliases } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { serve } from "../support/server.js";
import { listOf, object, ref, specOf } from "./support.js";

const Note = ref("Note");
const spec = specOf(
  {
    "GET /notes": { id: "listNotes", returns: listOf(Note) },
    "GET /notes/{id}": { id: "getNote", returns: Note },
    "PUT /notes/{id}": { id: "saveNote", takes: Note },
  },
  { Note: object({ title: "string" }, ["title"]) },
);

const APP = `
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { client, GetNoteBoundary, useEditNote, useSuspenseGetNote, useSuspenseListNotes } from "./api/index.js";

client.configure({ baseUrl: location.hash.slice(1) });
const variables = { pathParams: { id: "1" } };

function Notes() {
  const edit = useEditNote(variables, { path: "title", write: (_note, { etag }) => ({ headers: { "If-Match": etag } }) });
  const { title } = useSuspenseGetNote(variables).data;
  return (
    <>
      <input value={title} onChange={(event) => edit(event.target.value)} />
      <p>{useSuspenseListNotes().data[0]?.title}</p>
    </>
  );
}

createRoot(document.querySelector("main")!).render(
  <QueryClientProvider client={new QueryClient()}>
    <GetNoteBoundary><Notes /></GetNoteBoundary>
  </QueryClientProvider>,
);
`;

test("typing under If-Match on another origin is saved, and a list with `max-age` shows it", async () => {
  const out = await generated(spec, { files: { "app.tsx": APP } });
  expect(out.typecheck()).toBe("");
  const entryPoints = [join(out.dir, "app.tsx")];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    alias: sourceAliases,
    jsx: "automatic",
    write: false,
  });

  let note = { title: "" };
  let version = 1;
  const preflighted = new Set();
  const api = await serve(async (request, response) => {
    const { method, url, headers } = request;
    response.setHeaders(
      new Headers({
        "access-control-allow-origin": "*",
        "access-control-allow-methods": "PUT",
        "access-control-allow-headers": "content-type, if-match",
        "access-control-expose-headers": "etag",
      }),
    );
    const etag = `"${version}"`;
    if (method === "GET") {
      response.writeHead(200, { "content-type": "application/json", "cache-control": "max-age=600", etag });
      return response.end(JSON.stringify(url === "/notes" ? [note] : note));
    }
    if (method === "OPTIONS") preflighted.add(headers["access-control-request-method"]);
    else if (headers["if-match"] !== etag) return response.writeHead(412).end();
    else [note, version] = [JSON.parse(await text(request)), version + 1];
    return response.writeHead(204).end();
  });
  const site = await serve(({ url }, response) =>
    response.end(
      url === "/app.js"
        ? outputFiles[0]?.text
        : `<!doctype html><main></main><script src="/app.js"></script>`,
    ),
  );
  const browser = await launchBrowser();
  onTestFinished(async () => void (await Promise.all([browser.close(), api.close(), site.close()])));

  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(`${site.url}#${api.url}`);
  await page.locator("p:not([data-skeleton] *, [data-skeleton])").waitFor({ state: "attached" });
  await page.getByRole("textbox").pressSequentially("A new title", { delay: 10 });
  await page.getByText("A new title").waitFor();
  expect([note, errors, [...preflighted]]).toEqual([{ title: "A new title" }, [], ["PUT"]]);
});
