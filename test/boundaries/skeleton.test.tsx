// biome-ignore-all lint/correctness/useJsxKeyInIterable: tables of cases, never rendered as lists
// biome-ignore-all lint/correctness/noComponentHookFactories: each test has its own components
// @vitest-environment happy-dom
import {
  QueryClientProvider,
  skipToken,
  useMutation,
  useQuery,
  useQueryClient,
  useSuspenseQuery,
} from "@tanstack/react-query";
import { render, screen } from "@testing-library/react";
import { useIsSkeleton } from "openapi-suspense/react";
import { Children, lazy, Suspense, useEffect, useLayoutEffect, useState } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { api, id, server, show } from "./dom.js";
import { owner, pets } from "./spec.js";

const {
  GetOwnerBoundary,
  GetPetBoundary,
  GetPetSkeleton,
  ListOwnersBoundary,
  ListPetsBoundary,
  ListPetsSkeleton,
} = api;
const rows = ({ data }) => data.map((pet) => <p key={pet.id}>{pet.name}</p>);
const asView = (View: any) => (
  <GetPetBoundary skeleton="view">
    <View />
  </GetPetBoundary>
);

describe("a list's length", () => {
  const list = (queryParams: object, props?: object) => (
    <ListPetsBoundary variables={{ queryParams }} {...props}>
      {rows}
    </ListPetsBoundary>
  );

  test("is the count, else the length last seen, else the default, and at most the page size", async () => {
    const view = await show(list({ status: "a" }));
    expect(view.masked()).toHaveLength(3);
    await server.respond({ body: pets(7) });
    view.queryClient.clear();
    for (const [ui, length] of [
      [list({ status: "b" }), 7],
      [list({ limit: 4 }), 4],
      [list({ limit: 100 }), 7],
      [list({ limit: 6 }, { count: 2 }), 2],
      [list({ limit: 3 }, { count: 40 }), 40],
    ] as const) {
      await view.update(ui);
      expect(view.masked()).toHaveLength(length);
    }
  });

  test("is the length of the first page that an infinite hook saw", async () => {
    const Feed = ({ topic }) =>
      api
        .useSuspenseInfiniteListPosts({ queryParams: { topic } })
        .data.pages.flatMap((page) => rows({ data: page.items }));
    const feed = (topic: string) => (
      <api.ListPostsBoundary key={topic} skeleton="view">
        <Feed topic={topic} />
      </api.ListPostsBoundary>
    );
    const view = await show(feed("a"));
    await server.respond({ body: { items: pets(7), next_cursor: "more" } });
    await view.update(feed("b"));
    expect(view.masked()).toHaveLength(7);
  });

  test("applies inside an envelope, and to a hook below another operation's boundary", async () => {
    const Pets = () => rows(api.useSuspenseListPets({ queryParams: { limit: 2 } }));
    const view = await show(
      <ListOwnersBoundary count={2}>
        {({ data }) =>
          data.items.map((item) => (
            <div key={item.id}>
              <Pets />
            </div>
          ))
        }
      </ListOwnersBoundary>,
    );
    expect(view.masked().map((item) => item.children.length)).toEqual([2, 2]);
  });

  test("on a server does not depend on the cache, which the browser may lack", async () => {
    const { queryClient } = await show(null);
    queryClient.setQueryData(api.listPetsQuery().queryKey, pets(2));
    const html = renderToString(
      <QueryClientProvider client={queryClient}>{list({}, { clientOnly: true })}</QueryClientProvider>,
    );
    expect(html.match(/<p /g)).toHaveLength(3);
  });
});

describe("queries in a skeleton", () => {
  test("start together when independent, and each dependent wave starts together too", async () => {
    await show(
      asView(() => {
        const { data: pet } = api.useSuspenseGetPet(id(101));
        const { data: all } = api.useSuspenseListPets(undefined, {
          select: (list) => list.map(({ name }) => name),
        });
        const { data: shelter } = api.useSuspenseGetOwner(id(9));
        const first = api.useSuspenseGetOwner(id(pet.ownerId)).data;
        const second = api.useSuspenseGetOwner(id(pet.ownerId + 1)).data;
        return <p>{[all[0], shelter.name, first.name, second.name].join()}</p>;
      }),
    );
    expect(server.requests).toEqual(["/pets/101", "/pets", "/owners/9"]);
    await server.respond();
    expect(server.requests.slice(3)).toEqual(["/owners/801", "/owners/802"]);
    await server.respond();
    screen.getByText("Pumpernickel,Owner 9,Owner 801,Owner 802");
    expect(server.requests).toHaveLength(5);
  });

  test("do not start if they are plain, so one that waits for another's data is never sent", async () => {
    await show(
      asView(() => {
        api.useSuspenseCountVisits();
        const session = api.useGetOwner(id(9));
        api.useListPets({}, { enabled: session.isSuccess });
        return null;
      }),
    );
    expect(server.requests).toEqual(["/visits"]);
    await server.respond();
    await server.respond({ status: 401 });
    expect(new Set(server.requests)).toEqual(new Set(["/visits", "/owners/9"]));
  });

  test.each(["useGetPet", "useSuspenseGetPet"])("put no `initialData` into the cache: %s", async (hook) => {
    const useFirst = api[hook];
    const { container, queryClient } = await show(
      asView(() => {
        const { data: all } = api.useSuspenseListPets();
        return <p>{useFirst(id(101), { initialData: () => all[0] }).data.name}</p>;
      }),
    );
    expect(queryClient.getQueryCache().getAll()).toHaveLength(1);
    await server.respond();
    expect([container.textContent, server.requests]).toEqual(["Pumpernickel", ["/pets"]]);
  });

  function Pair({ petId }) {
    const { data: pet } = api.useSuspenseGetPet(id(petId));
    const { data: keeper } = api.useSuspenseGetOwner(id(petId));
    return <p>{`${pet.name}, ${keeper.name}`}</p>;
  }
  const pair = (petId: number) => (
    <GetPetBoundary skeleton="view" variables={id(petId)}>
      <Pair petId={petId} />
    </GetPetBoundary>
  );

  test("start together again when the variables change during the wait", async () => {
    const view = await show(pair(1));
    await view.update(pair(2));
    expect(server.requests).toEqual(["/pets/1", "/owners/1", "/pets/2", "/owners/2"]);
  });

  test("leave the skeleton mounted when one arrives and none was waiting for it", async () => {
    const view = await show(pair(1));
    const [before] = view.masked();
    await server.respond({ only: "/owners/1" });
    expect(view.masked()[0]).toBe(before);
  });

  test.each([
    ["a field", () => id(api.useSuspenseGetPet(id(101)).data.ownerId)],
    ["a selected primitive", () => id(api.useSuspenseGetPet(id(101), { select: (pet) => pet.ownerId }).data)],
    ["a primitive response", () => id(api.useSuspenseCountVisits().data)],
    ["the data passed whole", () => ({ pathParams: api.useSuspenseGetPet(id(101)).data })],
    ["the data as cookies", () => ({ ...id(5), cookies: api.useSuspenseGetPet(id(101)).data })],
  ])("send and cache nothing that comes from %s", async (_, useVariables) => {
    const view = await show(
      asView(() => {
        const variables = useVariables();
        const queryClient = useQueryClient();
        api.useGetOwner(variables);
        api.useSuspenseGetOwner(variables);
        useQuery(api.getOwnerQuery(variables));
        useLayoutEffect(() => void queryClient.setQueryData(["copy"], variables));
        return <p>view</p>;
      }),
    );
    expect(view.masked("p")).toHaveLength(1);
    expect(server.requests).toHaveLength(1);
    expect(view.queryClient.getQueryCache().getAll()).toHaveLength(1);
  });

  test("stay idle when disabled or skipped", async () => {
    const view = await show(
      <GetPetSkeleton>
        {() => (
          <p>
            {[api.useGetOwner(skipToken), api.useGetOwner(id(9), { enabled: false })]
              .map((query) => query.status)
              .join()}
          </p>
        )}
      </GetPetSkeleton>,
    );
    expect(view.container.textContent).toBe("pending,pending");
    expect(server.requests).toEqual([]);
  });

  test("give real data where the cache has it, to hand-written hooks too", async () => {
    const view = await show(null);
    view.queryClient.setQueryData(api.getOwnerQuery(id(9)).queryKey, owner(9));
    await view.update(
      asView(() => {
        const { data } = api.useSuspenseGetOwner(id(9));
        const byHand: any = useSuspenseQuery(api.getOwnerQuery(id(9))).data;
        api.useSuspenseGetPet(id(101));
        api.useSuspenseGetPet(id(data.id));
        return <p>{`${data.name}, ${byHand.name}`}</p>;
      }),
    );
    expect(view.masked()[0].textContent).toBe("Owner 9, Owner 9");
    expect(server.requests).toEqual(["/pets/101", "/pets/9"]);
  });

  test("keep the identity of their data, so that an effect on it ends", async () => {
    let effects = 0;
    await show(
      asView(() => {
        const { data } = api.useSuspenseListPets(
          {},
          { select: (list) => list.slice(1), skeleton: { placeholder: { name: "x" } } },
        );
        const [, setCopy] = useState({});
        useLayoutEffect(() => void (++effects < 50 && setCopy({ data })), [data]);
        return null;
      }),
    );
    expect(effects).toBeGreaterThan(0);
    expect(effects).toBeLessThan(5);
  });
});

describe("a view skeleton", () => {
  test("applies overrides and then select", async () => {
    const view = await show(
      <ListPetsBoundary
        placeholder={[{ name: "a" }, { name: "b" }]}
        options={{ select: (list) => list.map(({ name }) => name) }}
      >
        {({ data }) => data.join()}
      </ListPetsBoundary>,
    );
    expect(view.masked()[0].textContent).toBe("a,b");
  });

  test("runs the effects of a component that asks where it is, and lets no mutation fire", async () => {
    const seen = new Set();
    await show(
      asView(() => {
        const { data } = api.useSuspenseGetPet(id(101));
        const isSkeleton = useIsSkeleton();
        const { mutate } = api.useAddPet();
        const { mutate: byHand } = useMutation({ mutationFn: (body) => api.fetchAddPet({ body }) });
        useEffect(() => {
          seen.add(isSkeleton);
          if (!isSkeleton) return;
          mutate({ body: data });
          byHand(data);
        }, [isSkeleton, mutate, byHand, data]);
        return null;
      }),
    );
    await server.respond();
    expect([...seen]).toEqual([true, false]);
    expect(server.requests).toEqual(["/pets/101"]);
  });

  const Never = lazy(() => new Promise<never>(() => {}));
  test.each([
    ["threw", () => JSON.parse("{")],
    ["suspended", () => <Never />],
    [
      "suspended",
      ({ data }) =>
        String(
          useSuspenseQuery({ queryKey: [data.id], queryFn: () => api.fetchGetOwner(id(data.ownerId)) }).data,
        ),
    ],
  ])("gives way to the schema, with a warning, when it %s", async (what, child) => {
    const view = await show(<GetPetBoundary variables={id(101)}>{child}</GetPetBoundary>);
    expect(view.masked("[data-skeleton-part=card]")).toHaveLength(1);
    expect(console.warn.mock.calls[0][0]).toContain(`getPet ${what}`);
    expect(server.requests).toEqual(["/pets/101"]);
  });

  test("shows each nested boundary as that one would load", async () => {
    const NotOptedIn = () => expect.unreachable();
    const view = await show(
      <GetPetBoundary variables={id(101)}>
        {(pet) => (
          <div>
            <ListPetsBoundary count={2}>{rows}</ListPetsBoundary>
            <GetOwnerBoundary variables={id(9)} skeleton={<hr />}>
              {() => pet.data.name}
            </GetOwnerBoundary>
            <GetOwnerBoundary>
              <NotOptedIn />
            </GetOwnerBoundary>
          </div>
        )}
      </GetPetBoundary>,
    );
    expect([...view.masked()[0].children].map(({ tagName }) => tagName)).toEqual(["P", "P", "HR", "SPAN"]);
    expect(server.requests).toEqual(["/pets/101", "/pets"]);
    expect(console.warn).not.toHaveBeenCalled();
  });

  test("leaves a component's children as it expects them, and renders lazy ones", async () => {
    const Tab = () => null;
    const Tabs = ({ children }) => (
      <p>{Children.toArray(children).filter((child: any) => child.type === Tab).length}</p>
    );
    const LazyTabs = lazy(async () => ({ default: Tabs }));
    const view = await show(
      <GetPetSkeleton>
        <LazyTabs>
          <Tab />
          <Tab />
        </LazyTabs>
      </GetPetSkeleton>,
    );
    expect(view.masked("p")[0].textContent).toBe("2");
  });

  test("gives a real select nothing to show or submit", async () => {
    const option = (pet) => (
      <option key={pet.id} value={pet.id}>
        {pet.name}
      </option>
    );
    const view = await show(
      <select>
        <ListPetsSkeleton count={2}>{({ data }) => data.map(option)}</ListPetsSkeleton>
      </select>,
    );
    expect(view.masked("option:disabled:empty:not([value])")).toHaveLength(2);
  });

  test("masks the fallback of a Suspense in it", async () => {
    const view = await show(
      <GetPetSkeleton>
        {({ data }) => (
          <Suspense fallback={<p>{data.name}</p>}>
            <Never />
          </Suspense>
        )}
      </GetPetSkeleton>,
    );
    expect(view.masked("p")).toHaveLength(1);
  });

  test("works by itself, with no query client", () => {
    const { container } = render(<ListPetsSkeleton count={3}>{rows}</ListPetsSkeleton>);
    expect(container.querySelectorAll("p[data-skeleton][inert]")).toHaveLength(3);
    expect(server.requests).toEqual([]);
  });
});

describe("the schema skeleton", () => {
  const skeleton = <ListPetsSkeleton count={2} />;
  test.each([
    ["[data-skeleton-part=row]", 2, skeleton],
    ["[data-skeleton-part=card] [data-skeleton-part=image]", 1, <GetPetSkeleton />],
    ["[data-skeleton-part=card] [data-skeleton-part=prose]", 1, <GetPetSkeleton />],
    ["[data-skeleton-part=row]", 3, <api.ListOwnersSkeleton count={3} />],
    ["ul > li[data-skeleton]", 2, <ul>{skeleton}</ul>],
    [
      "tbody > tr > td",
      4,
      <table>
        <thead>
          <tr>
            <th colSpan={2} />
          </tr>
        </thead>
        <tbody>{skeleton}</tbody>
      </table>,
    ],
    ["table > tbody > tr", 2, <table>{skeleton}</table>],
    [
      "tr > td",
      1,
      <table>
        <tbody>
          <tr>
            <api.CountVisitsSkeleton />
          </tr>
        </tbody>
      </table>,
    ],
    ["select > option", 1, <select>{skeleton}</select>],
  ])("draws %s %i times", async (selector, count, ui) => {
    const { container } = await show(ui);
    expect(container.querySelectorAll(selector)).toHaveLength(count);
    expect(container.querySelector("template")).toBeNull();
  });

  test("is told its tag on a server", () => {
    const html = renderToString(<ListPetsSkeleton count={2} as="tr" columns={3} />);
    expect([html.match(/<tr /g)?.length, html.match(/<td /g)?.length]).toEqual([2, 6]);
  });
});

test.each([true, ""])("data-skeleton-mask and data-skeleton-keep count with a value of %j", async (value) => {
  const { container } = await show(
    <api.ViewSkeleton>
      <h2 data-skeleton-mask={value}>Status</h2>
      <p data-skeleton-keep={value}>Opening hours</p>
    </api.ViewSkeleton>,
  );
  expect([...container.querySelectorAll("skeleton-bar")].map((bar) => bar.textContent)).toEqual(["Status"]);
});
