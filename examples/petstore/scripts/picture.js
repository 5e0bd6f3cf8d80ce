// Takes the README's picture from the layout shift page: `npm run picture`, after `npm run generate`.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { createServer } from "vite";

const target = fileURLToPath(new URL("../../../docs/images/layout-shift.png", import.meta.url));
const { launchBrowser } = await createJiti(import.meta.url).import("../../../test/support/browser.ts");
const server = await (await createServer({ root: fileURLToPath(new URL("..", import.meta.url)) })).listen(0);
const browser = await launchBrowser();

try {
  const page = await browser.newPage({ viewport: { width: 880, height: 720 }, reducedMotion: "reduce" });
  const [spinner, skeleton] = ["Spinner", "Skeleton"].map((title) => page.frameLocator(`[title=${title}]`));
  const shoot = (selector) =>
    Promise.all(
      [0, 1].map(async (at) => (await page.locator(selector).nth(at).screenshot()).toString("base64")),
    );

  await page.goto(`${server.resolvedUrls.local[0]}?latency=0&hold#layout-shift`);
  await spinner.locator(".spinner").first().waitFor();
  await skeleton.locator("tr[data-skeleton]").first().waitFor();
  const loading = await shoot("iframe");

  await page.getByLabel("Hold responses").uncheck();
  for (const frame of [spinner, skeleton]) await frame.getByText("Biscuit").nth(1).waitFor();
  await page.locator(".score[data-tint=bad]").waitFor();
  const loaded = await shoot("iframe");

  // Each side keeps its caption and score, and shows its two states in place of the frame.
  await page.setViewportSize({ width: 1400, height: 720 });
  await page.evaluate(
    (states) => {
      document.querySelector(".app").style.maxWidth = "none";
      document.querySelector(".comparison").style.cssText = "padding: 12px; zoom: 1.15";
      document.querySelectorAll("iframe").forEach((frame, at) => {
        const shots = Object.entries(states).map(
          ([
            label,
            images,
          ]) => `<div style="flex: 1; background: var(--card); color: var(--muted); text-align: center">
            <div style="padding: 4px; background: var(--page)">${label}</div>
            <img src="data:image/png;base64,${images[at]}" style="display: block; width: 100%"></div>`,
        );
        frame.outerHTML = `<div style="display: flex; gap: 1px; background: var(--line)">${shots.join("")}</div>`;
      });
    },
    { Loading: loading, Loaded: loaded },
  );
  mkdirSync(dirname(target), { recursive: true });
  await page.locator(".comparison").screenshot({ path: target });
  console.log(`Wrote ${target}`);
} finally {
  await browser.close();
  await server.close();
}
