// @vitest-environment happy-dom
// Which data `keepPrevious` gives a read, and when it stops. That rests on how TanStack's hooks get their options.
// biome-ignore-all lint/correctness/noComponentHookFactories: each test declares its view once, for its version of TanStack Query
import { act, cleanup, render } from "@testing-library/react";
import { type ReactNode, StrictMode, useLayoutEffect, useState } from "react";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { QUERY_VERSIONS, switchQueryTo } from "../writes/query-versions.js";
import { settle } from "./settle.js";
import { pet, spec } from "./spec.js";

const out = await generated(spec);

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  let q: Awaited<ReturnType<typeof switchQueryTo>>;
  let api: any;
  let waiting: (() => void)[] = [];

  beforeAll(async () => {
    q = await switchQueryTo(version);
    api = await out.load("index");
    // A list holds one pet, which is named after the request's filters.
    const fetch = (url: string) => {
      const name = [...new URL(url, "http://localhost").searchParams.values()].join("");
      return new Promise((resolve) => waiting.push(() => resolve(Response.json([pet(1, { name })]))));
    };
    api.client.configure({ baseUrl: "", fetch });
  });
  afterEach(() => {
    cleanup();
    waiting = [];
  });

  async function respond() {
    for (const answer of waiting.splice(0)) answer();
    await settle();
  }

  /** `"a1"` is the list of status a, with a limit of 1. */
  const list = ([status, limit]: string) => api.listPetsQuery({ queryParams: { status, limit } });
  const names = (results: any[]) => results.map(({ data }) => data[0].name).join(" ");
  const HOOKS = {
    useSuspenseQuery: (keys: string[]) => names(keys.map((key) => q.useSuspenseQuery(list(key)))),
    useSuspenseQueries: (keys: string[]) => names(q.useSuspenseQueries({ queries: keys.map(list) })),
  };

  /** Loads the lists. `commits` notes what the content shows from then on, with "…" while it is pending. */
  async function show(
    useNames: (keys: string[]) => string,
    first: string,
    more?: (keys: string) => ReactNode,
  ) {
    const commits: string[] = [];
    let setKeys: (keys: string) => void;
    function Page() {
      const [keys, set] = useState(first);
      setKeys = set;
      const text = useNames(keys.split(" ")) + (api.useIsBoundaryPending() ? "…" : "");
      useLayoutEffect(() => void commits.push(`${keys}: ${text}`));
      return (
        <div>
          <p>{text}</p>
          {more?.(keys)}
        </div>
      );
    }
    const client = new q.QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
    const app = (
      <q.QueryClientProvider client={client}>
        <api.ViewBoundary keepPrevious skeleton={<hr />}>
          <Page />
        </api.ViewBoundary>
      </q.QueryClientProvider>
    );
    const { container } = await act(async () => render(<StrictMode>{app}</StrictMode>));
    while (container.querySelector("hr")) await respond();
    commits.length = 0;
    return {
      client,
      commits,
      container,
      text: () => (container.querySelector("hr") ? "skeleton" : container.querySelector("p")?.textContent),
      async go(keys: string) {
        await act(async () => setKeys(keys));
        await settle();
      },
    };
  }

  describe.each(Object.entries(HOOKS))("with %s", (_, useNames) => {
    test.each([
      ["one list", "a1", "b1"],
      ["two lists that turn their pages", "a1 b1", "a2 b2"],
      ["the first of two lists", "a1 b1", "c1 b1"],
      ["the second of two lists", "a1 b1", "a1 c1"],
      ["two lists that have nothing in common with the last", "a1 b2", "c3 d4"],
    ])("each read keeps its own data: %s", async (_, before, after) => {
      const { go, text, commits } = await show(useNames, before);
      await go(after);
      expect(text()).toBe(`${before}…`);
      await respond();
      expect(text()).toBe(after);
      expect(new Set(commits.filter((each) => !each.endsWith("…")))).toEqual(new Set([`${after}: ${after}`]));
    });

    test("the data stays through several changes, even once the cache has dropped it", async () => {
      const { go, text, client } = await show(useNames, "a1");
      await go("b1");
      client.removeQueries({ type: "inactive" });
      await go("c1");
      expect(text()).toBe("a1…");
      await respond();
      expect(text()).toBe("c1");
    });

    test.each(["clear", "removeQueries", "resetQueries", "cancelQueries"])("%s ends it", async (method) => {
      const { go, text, client, commits } = await show(useNames, "a1");
      await go("b1");
      await act(async () => void client[method]());
      await settle();
      expect(text()).toBe("skeleton");
      await respond();
      expect(text()).toBe("b1");
      expect(commits).not.toContain("b1: a1");
    });

    test("nothing from before a sign-out is kept", async () => {
      const { go, text, client } = await show(useNames, "a1");
      client.clear();
      await go("b1");
      expect(text()).toBe("skeleton");
    });
  });

  test("a list that is added to the others gets none of their data", async () => {
    const { go, text } = await show(HOOKS.useSuspenseQueries, "a1 a2");
    await go("a1 a2 a3");
    expect(text()).toBe("skeleton");
  });

  test("a boundary inside, without `keepPrevious`, shows its own skeleton", async () => {
    const Inner = ({ keys }) => <b>{HOOKS.useSuspenseQuery([`${keys[0]}9`])}</b>;
    const inner = (keys: string) => (
      <api.ViewBoundary skeleton={<br />}>
        <Inner keys={keys} />
      </api.ViewBoundary>
    );
    const { go, text, container } = await show(HOOKS.useSuspenseQuery, "a1", inner);
    await respond();
    expect(container.querySelector("b")?.textContent).toBe("a9");
    await go("b1");
    expect([text(), container.querySelectorAll("br").length]).toEqual(["a1…", 1]);
    await respond();
    expect([text(), container.querySelector("b")?.textContent]).toEqual(["b1", "b9"]);
  });
});
