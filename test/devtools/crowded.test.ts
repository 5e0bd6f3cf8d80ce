// A page with many boundaries of one kind, long names and many requests. The screenshots stay in test/.output.
import { join } from "node:path";
import axe from "axe-core";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { root, sourceAliases } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { serve } from "../support/server.js";
import { integer, object, operation, parameter, spec, string } from "../support/specs.js";
import { devtoolsOn, eventually } from "./panel.js";

const RUN = "readDeploymentFlowRunApiFlowRunsIdGet";
const LOG = "readLatestTaskRunLogEntryApiFlowRunsIdLogsLatestGet";
const boundaryOf = (id: string) => `R${id.slice(1)}Boundary`;
const read = (id: string) => ({
  get: operation(id, object({ "name!": string }), { parameters: [parameter("id", "path", integer)] }),
});

const APP = `
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { SuspenseDevtools } from "openapi-suspense/devtools";
import { createRoot } from "react-dom/client";
import { client, ${boundaryOf(RUN)} as Run, ${boundaryOf(LOG)} as Log } from "./api/index.js";

client.configure({ baseUrl: "/api" });
const cards = [...Array(10).keys()].map((id) => (
  <Run key={id} variables={{ pathParams: { id } }}>
    {({ data }) => (
      <article>
        <h2>{data.name}</h2>
        <Log variables={{ pathParams: { id } }}>{({ data }) => <p>{data.name}</p>}</Log>
      </article>
    )}
  </Run>
));
createRoot(document.querySelector("main")).render(
  <QueryClientProvider client={new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } })}>
    {cards}
    <SuspenseDevtools initialIsOpen />
  </QueryClientProvider>,
);`;
const HTML = `<!doctype html><main style="display: flex; flex-wrap: wrap; gap: 24px"></main><script src="/app.js"></script>`;

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => {
  const paths = { "/flow_runs/{id}": read(RUN), "/flow_runs/{id}/logs/latest": read(LOG) };
  const { dir } = await generated(spec(paths), { files: { "app.tsx": APP } });
  const entryPoints = [join(dir, "app.tsx")];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    alias: sourceAliases,
    jsx: "automatic",
    write: false,
  });
  server = await serve(({ url = "" }, response) => {
    if (url.startsWith("/api"))
      response.setHeader("content-type", "application/json").end('{"name":"Nightly"}');
    else response.end(url === "/app.js" ? outputFiles[0].text : HTML);
  });
  browser = await launchBrowser();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

const treeWith = (runs: string, logs: string) => [
  `${boundaryOf(RUN)}×10 ${runs}`,
  `  ${boundaryOf(LOG)}×10 ${logs}`,
];

async function visit(viewport = { width: 1280, height: 720 }) {
  const page = await browser.newPage({ viewport });
  onTestFinished(() => page.close());
  await page.goto(server.url);
  const tools = devtoolsOn(page);
  // Which operations a boundary has seen depends on how soon the devtools loaded.
  const tree = async () => (await tools.tree()).map((row) => row.replace(/ \(.*\)/, ""));
  await eventually(tree).toEqual(treeWith("ready", "ready"));
  return { page, tools, tree };
}

test("identical boundaries are one row, and are outlined and held together or one by one", async () => {
  const { page, tools, tree } = await visit();
  const skeletons = () =>
    page
      .locator("article > p")
      .evaluateAll((all) => all.flatMap((each, at) => ("skeleton" in each.dataset ? at : [])));
  await tools.item(boundaryOf(LOG)).hover();
  await eventually(() => tools.root.locator(".outline").count()).toBe(10);
  await tools.hold(boundaryOf(LOG), "Loading");
  await eventually(skeletons).toHaveLength(10);
  await eventually(tree).toEqual(treeWith("ready", "loading, held"));
  await tools.hold(boundaryOf(LOG), "Live");

  await tools.details.getByRole("combobox").selectOption({ label: "3: ready" });
  await eventually(() => tools.root.locator(".outline").count()).toBe(1);
  await tools.details.getByRole("button", { name: "Loading" }).click();
  await eventually(skeletons).toEqual([2]);
  await eventually(tree).toEqual(treeWith("ready", "1 loading, held"));
  await tools.item(boundaryOf(RUN)).hover();
  await page.screenshot({ path: join(root, "test/.output/devtools-group.png") });
});

test.each([
  { width: 1280, height: 720 },
  { width: 375, height: 740 },
])("no name is cut, and the panel passes axe, at $width px", async (viewport) => {
  const { page, tools } = await visit(viewport);
  await page.screenshot({ path: join(root, `test/.output/devtools-crowded-${viewport.width}.png`) });
  const overflows = await tools.root
    .locator(".titles, .titles h3, .operations, .name")
    .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
  expect(new Set(overflows)).toEqual(new Set([0]));
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => (window as any).axe.run("suspense-devtools"));
  expect(violations.map(({ id }: any) => id)).toEqual([]);
});

test("Show all puts twenty requests on a laptop's screen at once", async () => {
  const { page, tools } = await visit();
  await tools.root.getByRole("button", { name: "Show all" }).click();
  await eventually(tools.timeline).toHaveLength(20);
  await page.screenshot({ path: join(root, "test/.output/devtools-requests.png") });
  const list = tools.root.getByRole("list", { name: "Timeline" });
  expect(await list.evaluate((each) => each.scrollHeight - each.clientHeight)).toBe(0);
  await tools.root.getByRole("button", { name: "Show boundaries" }).click();
  await tools.details.waitFor();
});
