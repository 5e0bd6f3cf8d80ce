// @vitest-environment happy-dom
// Pages on `useQuery` with the app's own keys and functions, which show themselves in a skeleton.
// biome-ignore-all lint/correctness/noComponentHookFactories: each test declares its view once, for its version of TanStack Query
import { act, cleanup, render } from "@testing-library/react";
import { type ReactNode, StrictMode, useState } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import { QUERY_VERSIONS, switchQueryTo } from "../writes/query-versions.js";
import { settle } from "./settle.js";
import { owner, pet, pets, spec } from "./spec.js";

const out = await generated(spec);

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  let q: Awaited<ReturnType<typeof switchQueryTo>>;
  let api: any;
  /** The calls of the app's own functions, and the generated client's requests. */
  let calls: { name: string; resolve(data: unknown): void }[];

  const request = (name: string) => new Promise<any>((resolve) => calls.push({ name, resolve }));
  const own = (...queryKey: unknown[]) => ({ queryKey, queryFn: () => request(queryKey.join("/")) });
  const called = () => calls.map(({ name }) => name);
  const warnings = () => vi.mocked(console.warn).mock.calls.join("\n");
  async function respond(name: string, data: unknown) {
    calls.findLast((call) => call.name === name)?.resolve(data);
    await settle();
  }

  beforeAll(async () => {
    q = await switchQueryTo(version);
    api = await out.load("index");
    api.client.configure({ baseUrl: "", fetch: async (url: string) => Response.json(await request(url)) });
  });
  beforeEach(() => {
    calls = [];
    sessionStorage.clear();
    vi.spyOn(console, "warn").mockImplementation(() => {});
  });
  afterEach(() => {
    cleanup();
    vi.restoreAllMocks();
  });

  async function show(ui: ReactNode, client = new q.QueryClient()) {
    cleanup();
    const app = <q.QueryClientProvider client={client}>{ui}</q.QueryClientProvider>;
    const { container } = await act(async () => render(<StrictMode>{app}</StrictMode>));
    await settle();
    const texts = (selector: string) => [...container.querySelectorAll(selector)].map((e) => e.textContent);
    return { client, container, texts, rows: () => texts("ul[data-skeleton] li") };
  }

  /** A page that lists what `useRows` gives, and is its own skeleton while that is undefined. */
  function pageOf(useRows: () => string[] | undefined) {
    return function Page() {
      const rows = useRows();
      if (!rows)
        return (
          <api.ViewSkeleton>
            <Page />
          </api.ViewSkeleton>
        );
      return (
        <ul>
          {rows.map((row, index) => (
            <li key={String(index)}>{row}</li>
          ))}
        </ul>
      );
    };
  }
  const names = (list: any[] | undefined) => list?.map(({ name }) => name);

  test("a query that names its operation gets placeholder data, and its function is called once", async () => {
    let clock = 0;
    const Page = pageOf(() => {
      const [since] = useState(() => ++clock);
      return names(
        q.useQuery<any>({ ...own("pets", since), ...api.skeletonOptions(api.listPetsQuery) }).data,
      );
    });
    const { rows, texts, client } = await show(<Page />);
    expect(rows()).toHaveLength(3);
    expect(called()).toHaveLength(1);
    await respond(called()[0], pets(2));
    expect(texts("ul:not([data-skeleton]) li")).toEqual(names(pets(2)));
    expect(called()).toHaveLength(1);
    expect(warnings()).toBe("");

    const state = q.dehydrate(client);
    expect(state.queries.map(({ state }) => state.data)).toEqual([pets(2)]);
    expect(structuredClone(state)).toEqual(state);
  });

  test("defaults for a key prefix reach each hook, and a longer prefix overrules them", async () => {
    const client = new q.QueryClient();
    client.setQueryDefaults(["pets"], api.skeletonOptions(api.listPetsQuery, { count: 2 }));
    client.setQueryDefaults(
      ["pets", "one"],
      api.skeletonOptions(api.getPetQuery, { placeholder: { name: "Rex" } }),
    );
    const Page = pageOf(() => {
      const [list, one] = q.useQueries({ queries: [own("pets", "sold"), own("pets", "one", 5)] }) as any[];
      const pages = q.useInfiniteQuery<any>({
        ...own("pets", "all"),
        initialPageParam: 0,
        getNextPageParam: () => 1,
      });
      const off = q.useQuery({ ...own("pets", "off"), enabled: false });
      // A generated query under the same prefix stays what it is.
      const owners = q.useQuery<any>({ ...api.listOwnersQuery(), queryKey: ["pets", "owners"] });
      if (!list.data || !one.data || !pages.data || !owners.data) return undefined;
      const [first] = (pages.data as any).pages;
      return [
        list.data.length,
        one.data.name,
        first.length,
        pages.hasNextPage,
        off.status,
        owners.data.items.length,
      ].map(String);
    });
    const { rows } = await show(<Page />, client);
    expect(rows()).toEqual(["2", "Rex", "2", "false", "pending", "3"]);
    expect(new Set(called())).toEqual(new Set(["pets/sold", "pets/one/5", "pets/all", "/owners"]));
  });

  test("a generated query keeps its variables, and takes a placeholder", async () => {
    const Page = pageOf(() => {
      const { data } = q.useQuery<any>({
        ...api.listPetsQuery({ queryParams: { limit: 2 } }),
        ...api.skeletonOptions(api.listPetsQuery, { placeholder: { status: "sold" } }),
      });
      return data?.map(({ status }: any) => status);
    });
    expect((await show(<Page />)).rows()).toEqual(["sold", "sold"]);
  });

  const LONG = "Wilhelmina Featherstonehaugh of the Harbour";
  const owners = { total: 5, items: [1, 2, 3, 4, 5].map((id) => ({ ...owner(id), name: LONG })) };
  test.each<[string, (response: any) => any, (data: any) => string[] | undefined]>([
    [
      "wraps the response",
      (data) => ({ status: 200, data, headers: new Headers() }),
      (data) => names(data.data.items),
    ],
    ["unwraps its list", (page) => page.items, names],
    [
      "maps its rows",
      (page) => ({ rows: page.items.map(({ name }: any) => ({ name })) }),
      (data) => names(data.rows),
    ],
  ])("sizes are remembered where the function %s", async (_, toData, rowsOf) => {
    const Page = pageOf(() => {
      const { data } = q.useQuery({
        ...own("owners"),
        ...api.skeletonOptions(api.listOwnersQuery, { toData }),
      });
      return data ? rowsOf(data) : undefined;
    });
    expect((await show(<Page />)).rows()).toHaveLength(3);
    await respond("owners", toData(owners));
    const lengths = (await show(<Page />)).rows().map((row) => Math.round(row.length / LONG.length));
    expect(lengths).toEqual([1, 1, 1, 1, 1]);
  });

  test("data that tells no size leaves the first guess", async () => {
    const toData = (list: any[]) => Object.fromEntries(list.map((each) => [each.id, each]));
    const Page = pageOf(() => {
      const { data } = q.useQuery<any>({
        ...own("pets"),
        ...api.skeletonOptions(api.listPetsQuery, { toData }),
      });
      return data && names(Object.values(data));
    });
    await show(<Page />);
    await respond("pets", toData(pets(6)));
    expect((await show(<Page />)).rows()).toHaveLength(3);
  });

  test("data keeps its identity, though the options are new at each render", async () => {
    const Page = pageOf(() => {
      const toData = (data: unknown) => ({ data, headers: new Headers() });
      const options = api.skeletonOptions(api.getPetQuery, { placeholder: { name: "Rex" }, toData });
      const { data } = q.useQuery<any>({ ...own("pet"), ...options });
      const [seen, setSeen] = useState(data);
      if (seen !== data) setSeen(data);
      return data && [data.data.name];
    });
    expect((await show(<Page />)).rows()).toEqual(["Rex"]);
  });

  test("a skeleton never calls the app's function, which could read placeholder data", async () => {
    function Page() {
      const { data } = q.useSuspenseQuery<any>({ ...own("pet"), ...api.skeletonOptions(api.getPetQuery) });
      const { data: person } = q.useSuspenseQuery<any>({
        queryKey: ["owner"],
        queryFn: () => request(`owner/${data.ownerId}`),
        ...api.skeletonOptions(api.getOwnerQuery),
      });
      return <p>{person.name}</p>;
    }
    const { texts } = await show(
      <api.ViewBoundary>
        <Page />
      </api.ViewBoundary>,
    );
    expect(texts("p[data-skeleton]")).toHaveLength(1);
    expect(called()).toEqual(["pet"]);
    await respond("pet", pet(1));
    await respond("owner/701", owner(701));
    expect(texts("p")).toEqual(["Owner 701"]);
    expect(called()).toEqual(["pet", "owner/701"]);
  });

  test.each<[string, () => boolean, RegExp]>([
    [
      "a query that names no operation",
      () => q.useQuery(own("title", 1)).isPending,
      /name no operation.*: \["title",1\]\. .*skeletonOptions/,
    ],
    [
      "a disabled query",
      () => api.useGetPet(q.skipToken).isPending,
      /disabled.*"skipped":"getPet".*isLoading/,
    ],
    ["something else", () => true, /other than a query/],
  ])(
    "a copy that waits for %s ends in the schema skeleton, with a warning",
    async (_, useIsWaiting, advice) => {
      const Page = pageOf(() => {
        const { data } = q.useQuery<any>({ ...own("pets"), ...api.skeletonOptions(api.listPetsQuery) });
        return useIsWaiting() ? undefined : names(data);
      });
      const { texts } = await show(<Page />);
      expect(texts("[data-skeleton][data-skeleton-part=row]")).toHaveLength(3);
      expect(warnings()).toMatch(advice);
      expect(warnings()).not.toContain('["pets"]');
    },
  );

  test.each([
    ["its view", "ul[data-skeleton] li", false],
    ["the schema, if the copy waits too", "[data-skeleton-part=row]", true],
  ])("a server draws %s, which hydrates", async (_, rows, isWaiting) => {
    const Page = pageOf(() => {
      const { data } = q.useQuery<any>({ ...own("pets"), ...api.skeletonOptions(api.listPetsQuery) });
      return isWaiting ? undefined : names(data);
    });
    const app = () => (
      <q.QueryClientProvider client={new q.QueryClient()}>
        <Page />
      </q.QueryClientProvider>
    );
    const container = document.body.appendChild(document.createElement("div"));
    container.innerHTML = renderToString(app());
    expect(container.querySelectorAll(rows)).toHaveLength(3);
    expect(called()).toEqual([]);
    const onRecoverableError = vi.fn();
    await act(async () => render(app(), { container, hydrate: true, onRecoverableError }));
    await settle();
    expect(container.querySelectorAll(rows)).toHaveLength(3);
    expect(called()).toEqual(["pets"]);
    expect(onRecoverableError).not.toHaveBeenCalled();
  });

  test("a part that stays loading in its operation's skeleton leaves the rest of the page as it is", async () => {
    function Tip() {
      const { data } = q.useQuery<string>(own("tip"));
      return (
        data ?? (
          <api.GetPetSkeleton>
            <Tip />
          </api.GetPetSkeleton>
        )
      );
    }
    const List = pageOf(() => names(api.useListPets().data));
    const { rows, texts } = await show(
      <api.ViewSkeleton>
        <List />
        <Tip />
      </api.ViewSkeleton>,
    );
    expect(rows()).toHaveLength(3);
    expect(texts("[data-skeleton-part=card]")).toHaveLength(1);
    expect(called()).toEqual([]);
  });
});
