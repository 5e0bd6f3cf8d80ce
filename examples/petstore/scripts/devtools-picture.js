// Takes the picture of docs/devtools.md: `npm run picture`, after `npm run generate`.
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { createServer } from "vite";

const target = fileURLToPath(new URL("../../../docs/images/devtools.png", import.meta.url));
const { launchBrowser } = await createJiti(import.meta.url).import("../../../test/support/browser.ts");
const server = await (await createServer({ root: fileURLToPath(new URL("..", import.meta.url)) })).listen(0);
const browser = await launchBrowser();

try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1020 }, reducedMotion: "reduce" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const boundary = (name) => page.getByRole("treeitem").getByText(name);

  await page.goto(`${server.resolvedUrls.local[0]}?latency=300`);
  await button("Biscuit").click();
  await button("sold").click();
  await page.getByText("4 in all").waitFor();
  await page.getByRole("button", { name: /^Suspense devtools/ }).click();
  await boundary("GetInventoryBoundary").click();
  await page.getByRole("group", { name: "Hold", exact: true }).getByText("Loading").click();
  await boundary("ListPetsBoundary").click();
  await page.getByText("Drew 8 rows").waitFor();
  await page.screenshot({ path: target });
  console.log(`Wrote ${target}`);
} finally {
  await browser.close();
  await server.close();
}
