import type { Page } from "playwright-core";
import { expect } from "vitest";

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000 });

/** The devtools on a page, as a person uses them. */
export function devtoolsOn(page: Page) {
  const root = page.locator("suspense-devtools");
  const launcher = root.getByRole("button", { name: /^Suspense devtools/ });
  const details = root.getByRole("region", { name: "Selected boundary" });
  const item = (name: string) => root.getByRole("treeitem").filter({ hasText: name });
  const select = (name: string) => item(name).locator("b").click();
  const choose = (group: string, state: string) =>
    root.getByRole("group", { name: group, exact: true }).getByRole("button", { name: state }).click();
  return {
    root,
    launcher,
    details,
    item,
    select,
    open: () => launcher.click(),
    async hold(name: string, state: "Live" | "Loading" | "Error") {
      await select(name);
      await choose("Hold", state);
    },
    holdAll: (state: "Live" | "Loading" | "Error") => choose("Hold all", state),
    forget: () => root.getByRole("button", { name: "Forget sizes" }).click(),
    /** Presses Save sizes, and gives what the button then says. */
    async save() {
      const button = root.getByRole("button", { name: "Save sizes" });
      const status = await button.getByRole("status", { includeHidden: true }).elementHandle();
      const said = page.waitForFunction((element) => element?.textContent, status, { polling: 20 });
      await button.click();
      return (await said).jsonValue();
    },
    /** Each boundary as `name (operations) state`, indented by its depth. */
    tree: () =>
      root.getByRole("treeitem").evaluateAll((items) =>
        items.map((each) => {
          const [name, operations, state] = ["b", ".operations", ".state"].map(
            (part) => each.querySelector(part)?.textContent,
          );
          const times = each.querySelector(".times")?.textContent ?? "";
          return `${"  ".repeat(Number(each.ariaLevel) - 1)}${name}${times} (${operations}) ${state}`;
        }),
      ),
    /** The verdict, and then each cause and its fix. */
    told: () => details.locator(".verdict, .causes p:not(.muted), .causes code").allTextContents(),
    /** Each request's name, with what it waited for needlessly. */
    timeline: () =>
      root.locator(".timeline li").evaluateAll((lines) =>
        lines.map((line) => {
          const waited = /Waited for (\w+) with no need/.exec(line.textContent)?.[1];
          return line.querySelector("b")?.textContent + (waited ? ` after ${waited}` : "");
        }),
      ),
  };
}
