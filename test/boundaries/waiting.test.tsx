// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: each test has its own components
// A skeleton must not hold the content up, hide its errors, or lose the person's place.
import { act, screen } from "@testing-library/react";
import { useIsSkeleton } from "openapi-suspense/react";
import { Activity, lazy, memo, Suspense } from "react";
import { createPortal } from "react-dom";
import { describe, expect, test, vi } from "vitest";
import { api, click, id, server, show } from "./dom.js";
import { pet, pets } from "./spec.js";

const { GetOwnerBoundary, GetPetBoundary, ListPetsBoundary } = api;
const Pet = (props) => <GetPetBoundary variables={id(101)} {...props} />;

/** `Count` counts its renders in a skeleton. */
function renderCounter() {
  const onRender = vi.fn();
  return { onRender, Count: () => void (useIsSkeleton() && onRender()) };
}

describe("a skeleton does not render again", () => {
  test("for plain reads that wait for an answer", async () => {
    const { onRender, Count } = renderCounter();
    function View() {
      const { data } = api.useSuspenseGetPet(id(101));
      api.useSuspenseCountVisits();
      api.useGetOwner(id(data.ownerId));
      return <Count />;
    }
    await show(
      <Pet skeleton="view">
        <View />
      </Pet>,
    );
    onRender.mockClear();
    await server.respond({ only: "/pets/101" });
    expect(onRender).not.toHaveBeenCalled();
  });

  test("for a nested boundary's read, when the content can show without it", async () => {
    const { onRender, Count } = renderCounter();
    const view = ({ data }) => (
      <div>
        <Count />
        <GetOwnerBoundary variables={id(data.ownerId)}>{(owner) => owner.data.name}</GetOwnerBoundary>
      </div>
    );
    const { masked } = await show(<Pet>{view}</Pet>);
    onRender.mockClear();
    await server.respond();
    expect(masked("div")).toEqual([]);
    expect(onRender).not.toHaveBeenCalled();
  });

  test("when its delay is over", async () => {
    const { onRender, Count } = renderCounter();
    const timers = vi.spyOn(globalThis, "setTimeout");
    const view = () => (
      <p>
        <Count />
      </p>
    );
    const { masked } = await show(<Pet delay={600_000}>{view}</Pet>);
    onRender.mockClear();
    act(timers.mock.calls.findLast(([, ms]) => ms === 600_000)[0]);
    expect(masked()[0].getAttribute("data-skeleton")).toBe("");
    expect(onRender).not.toHaveBeenCalled();
  });
});

test("the store is written only when a size has changed", async () => {
  const memory = {
    text: null,
    getItem: () => memory.text,
    setItem: vi.fn((_, text) => (memory.text = text)),
  };
  const { queryClient } = await show(
    <api.BoundaryDefaults memory={memory}>
      <ListPetsBoundary>{() => null}</ListPetsBoundary>
    </api.BoundaryDefaults>,
  );
  const put = (status: string, data: unknown) =>
    queryClient
      .getQueryCache()
      .build(queryClient, api.listPetsQuery({ queryParams: { status } }))
      .setData(data);
  put("a", [pet(1)]);
  put("b", pets(2));
  memory.setItem.mockClear();
  for (const ownerId of [1, 2, 3]) {
    put("a", [pet(1, { ownerId })]);
    put(
      "b",
      pets(2).map((each) => ({ ...each, ownerId })),
    );
  }
  expect(memory.setItem).not.toHaveBeenCalled();
  put("a", pets(3));
  expect(memory.setItem).toHaveBeenCalledOnce();
});

test.each([
  ["visible", "visible"],
  ["hidden", "hidden"],
  ["visible", "hidden"],
  ["hidden", "visible"],
] as const)("a failed write shows after loading in an Activity that was %s, then %s", async (...modes) => {
  function Save() {
    const { mutate } = api.useAddPet({ throwOnError: true });
    return <input type="button" onClick={() => mutate({ body: { name: "Rex" } })} />;
  }
  const page = <Pet>{() => <Save />}</Pet>;
  const view = await show(<Activity mode={modes[0]}>{page}</Activity>);
  await view.update(<Activity mode={modes[1]}>{page}</Activity>);
  await server.respond();
  await view.update(<Activity mode="visible">{page}</Activity>);
  await click(screen.getByRole("button"));
  await server.respond({ status: 422 });
  expect(screen.getByRole("alert").textContent).toContain("422");
});

describe("an element type that the mask does not know", () => {
  const Name = ({ text }) => <p>{text}</p>;

  test.each([
    ["memo", ({ data }) => <Memo text={data.name} />],
    ["lazy", ({ data }) => <Lazy text={data.name} />],
    ["portal", ({ data }) => createPortal(<p>{data.name}</p>, document.body)],
  ])("gives the schema skeleton and no bare text: %s", async (kind, view) => {
    // React compares the symbols, and the mask reads their descriptions.
    const { get } = Object.getOwnPropertyDescriptor(Symbol.prototype, "description");
    vi.spyOn(Symbol.prototype, "description", "get").mockImplementation(function () {
      return get.call(this)?.replace(`react.${kind}`, "react.renamed");
    });
    const { masked } = await show(<Pet>{view}</Pet>);
    expect(masked("[data-skeleton-part=card]")).toHaveLength(1);
    expect(document.querySelector("p")).toBeNull();
  });

  const Memo = memo(Name);
  const Lazy = lazy(async () => ({ default: Name }));
});

test("a promise in a view suspends only the view's own Suspense", async () => {
  const never = new Promise<never>(() => {});
  const view = ({ data }) => (
    <section>
      {data.name}
      <Suspense fallback={<hr />}>{never}</Suspense>
    </section>
  );
  const { masked } = await show(<Pet>{view}</Pet>);
  expect(masked("section")[0].querySelector("hr")).not.toBeNull();
});

describe("keepPrevious", () => {
  const page = (petId: number) => (
    <GetPetBoundary variables={id(petId)} keepPrevious>
      {({ data }) => data.name}
    </GetPetBoundary>
  );

  test("announces the wait", async () => {
    const view = await show(page(101));
    await server.respond();
    await view.update(page(102));
    await screen.findByText("Loading…");
    await server.respond();
    expect(screen.queryByRole("status")).toBeNull();
  });
});

test("nothing that is hidden from screen readers claims to be busy", async () => {
  const { container, masked } = await show(<Pet>{({ data }) => <p>{data.name}</p>}</Pet>);
  expect(masked("[aria-hidden]")).toHaveLength(1);
  expect(container.querySelector("[aria-hidden][aria-busy]")).toBeNull();
});
