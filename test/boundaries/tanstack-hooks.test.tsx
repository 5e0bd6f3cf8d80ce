// @vitest-environment happy-dom
// TanStack's own hooks on generated options, in a skeleton. That rests on how they use their observers.
// biome-ignore-all lint/correctness/noComponentHookFactories: each test declares its view once, for its version of TanStack Query
import { act, cleanup, render } from "@testing-library/react";
import { type ReactNode, StrictMode, useEffect } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import { QUERY_VERSIONS, switchQueryTo } from "../writes/query-versions.js";
import { settle } from "./settle.js";
import { answer, pets, spec } from "./spec.js";

const id = (value: number) => ({ pathParams: { id: value } });
const out = await generated(spec);

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  let q: Awaited<ReturnType<typeof switchQueryTo>>;
  let api: any;
  let requests: Map<string, (body: unknown) => void>;

  beforeAll(async () => {
    q = await switchQueryTo(version);
    api = await out.load("index");
    const fetch = (url: string) =>
      new Promise((resolve) => requests.set(url, (body) => resolve(Response.json(body))));
    api.client.configure({ baseUrl: "", fetch });
  });
  beforeEach(() => {
    requests = new Map();
    sessionStorage.clear();
  });
  afterEach(() => {
    cleanup();
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  const sent = () => [...requests.keys()];
  async function respond(url: string, body: unknown = answer(new URL(url, "http://localhost"))) {
    requests.get(url)?.(body);
    await settle();
  }
  async function show(ui: ReactNode) {
    const client = new q.QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
    const app = <q.QueryClientProvider client={client}>{ui}</q.QueryClientProvider>;
    const { container } = await act(async () => render(<StrictMode>{app}</StrictMode>));
    await settle();
    return { client, container, count: (selector: string) => container.querySelectorAll(selector).length };
  }
  const inView = (View: () => ReactNode, props = {}) => (
    <api.ViewBoundary {...props}>
      <View />
    </api.ViewBoundary>
  );

  test("each hook gets placeholder data, and all suspense reads start together", async () => {
    function Page() {
      const visits = q.useSuspenseQuery<number>(api.countVisitsQuery());
      const names = q.useSuspenseQuery({
        ...api.listPetsQuery({ queryParams: { limit: 4 } }),
        select: (all: any[]) => all.map(({ name }) => name),
      });
      const [pet, owner] = q.useSuspenseQueries({
        queries: [api.getPetQuery(id(101)), api.getOwnerQuery(id(7))],
      }) as any[];
      const posts = q.useSuspenseInfiniteQuery(api.listPostsInfiniteQuery()) as any;
      const owners = q.useQuery<any>(api.listOwnersQuery());
      return (
        <section data-next={posts.hasNextPage}>
          <ul>
            {(names.data as string[]).map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
          <p>
            {[
              visits.data,
              pet.data.name,
              owner.data.name,
              posts.data.pages[0].items.length,
              owners.data?.total,
            ].join()}
          </p>
        </section>
      );
    }
    const { client, container, count } = await show(inView(Page));
    expect(count("section[data-skeleton][data-next=false] li")).toBe(4);
    expect(container.querySelector("p")?.textContent).toMatch(/^\d+,[^,]+,[^,]+,3,\d+$/);
    expect(sent()).toEqual(["/visits", "/pets?limit=4", "/pets/101", "/owners/7", "/posts"]);
    expect(
      client
        .getQueryCache()
        .getAll()
        .filter(({ state }) => state.data !== undefined),
    ).toEqual([]);

    for (const url of sent())
      await respond(url, url === "/posts" ? { items: pets(2), next_cursor: "b" } : undefined);
    expect(count("[data-skeleton]")).toBe(0);
    await respond("/owners");
    expect(container.querySelector("[data-next=true] p")?.textContent).toBe("42,Pumpernickel,Owner 7,2,2");
    expect(sent()).toHaveLength(6);
  });

  test.each([
    [
      "a field",
      () => q.useSuspenseQuery<any>(api.getPetQuery(id(101))).data.ownerId,
      "/pets/101",
      "/owners/801",
    ],
    ["a number", () => q.useSuspenseQuery<any>(api.countVisitsQuery()).data, "/visits", "/owners/42"],
    [
      "a selected value",
      () => q.useSuspenseQuery({ ...api.getPetQuery(id(101)), select: (pet: any) => pet.ownerId }).data,
      "/pets/101",
      "/owners/801",
    ],
    [
      "a combined value",
      () => q.useSuspenseQueries({ queries: [api.countVisitsQuery()], combine: ([{ data }]) => data }),
      "/visits",
      "/owners/42",
    ],
  ])("no request is built on %s that was invented", async (_, useOwnerId, first, second) => {
    const Owner = () => <b>{q.useSuspenseQuery<any>(api.getOwnerQuery(id(useOwnerId()))).data.name}</b>;
    const { count } = await show(inView(Owner));
    expect(sent()).toEqual([first]);
    await respond(first);
    expect(count("b[data-skeleton]")).toBe(1);
    expect(sent()).toEqual([first, second]);
  });

  test("a query that is disabled or skipped stays idle, and a call of the client sends nothing", async () => {
    const resolved = vi.fn();
    function Page() {
      const client = q.useQueryClient();
      useEffect(() => void client.ensureQueryData(api.getOwnerQuery(id(1))).then(resolved), [client]);
      const disabled = q.useQuery({ ...api.listPetsQuery(), enabled: false });
      const skipped = q.useQuery(api.getPetQuery(q.skipToken));
      return <b>{`${disabled.data} ${skipped.data}`}</b>;
    }
    const { container } = await show(
      <api.ViewSkeleton effects>
        <Page />
      </api.ViewSkeleton>,
    );
    expect(container.textContent).toBe("undefined undefined");
    expect(sent()).toEqual([]);
    expect(resolved).not.toHaveBeenCalled();
  });

  test("sizes are remembered under the app's own key too, and `count` overrules them", async () => {
    function List() {
      const { data } = q.useSuspenseQuery<any[]>({ ...api.listPetsQuery(), queryKey: ["mine", undefined] });
      return data.map((pet) => <p key={pet.id}>{pet.name}</p>);
    }
    const { client } = await show(inView(List));
    await respond("/pets", pets(7));
    expect(client.getQueryData(["mine", undefined])).toHaveLength(7);
    expect((await show(inView(List))).count("p[data-skeleton]")).toBe(7);
    expect((await show(inView(List, { count: 2 }))).count("p[data-skeleton]")).toBe(2);
  });

  test("an operation's boundary gives them its `placeholder`", async () => {
    const Name = () => <b>{q.useSuspenseQuery<any>(api.getPetQuery(id(101))).data.name}</b>;
    const { container } = await show(
      <api.GetPetBoundary skeleton="view" placeholder={{ name: "Chosen" }}>
        <Name />
      </api.GetPetBoundary>,
    );
    expect(container.querySelector("[data-skeleton]")?.textContent).toBe("Chosen");
  });

  test("a view that fails gets the schema of its first read", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    vi.spyOn(console, "error").mockImplementation(() => {});
    const Broken = () => q.useSuspenseQuery<any>(api.listPetsQuery()).data[0].no.such;
    const { count } = await show(inView(Broken));
    expect(count("[data-skeleton-part=row]")).toBe(3);
    expect(warn.mock.calls[0][0]).toContain("ViewBoundary");
  });

  test("under `clientOnly`, a server draws the view and sends nothing", () => {
    const Name = () => <b>{q.useSuspenseQuery<any>(api.getPetQuery(id(101))).data.name}</b>;
    vi.stubGlobal("window", undefined);
    const html = renderToString(
      <q.QueryClientProvider client={new q.QueryClient()}>
        {inView(Name, { clientOnly: true })}
      </q.QueryClientProvider>,
    );
    expect(html).toMatch(/<b [^>]*data-skeleton/);
    expect(sent()).toEqual([]);
  });
});
