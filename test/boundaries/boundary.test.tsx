// biome-ignore-all lint/correctness/noComponentHookFactories: each test has its own components
// @vitest-environment happy-dom
import { skipToken } from "@tanstack/react-query";
import { screen } from "@testing-library/react";
import { ApiError } from "openapi-suspense/client";
import {
  BoundaryDefaults,
  ErrorBoundaryGroup,
  useBoundaryStack,
  useIsBoundaryPending,
} from "openapi-suspense/react";
import { useState } from "react";
import { describe, expect, test, vi } from "vitest";
import { api, click, id, server, show } from "./dom.js";
import { pet } from "./spec.js";

const { AddPetBoundary, AddPetSkeleton, GetOwnerBoundary, GetPetBoundary } = api;
const petView = (petId = 101, props: object = {}) => (
  <GetPetBoundary variables={id(petId)} {...props}>
    {({ data, isPending }) => <p>{`${data.name}${isPending ? " (old)" : ""}`}</p>}
  </GetPetBoundary>
);
const retry = () => click(screen.getByRole("button", { name: "Try again" }));

async function failed(ui = petView()) {
  const view = await show(ui);
  await server.respond({ status: 404 });
  screen.getAllByRole("alert");
  return view;
}

async function expectRefetched(requests = 2) {
  expect(server.requests).toHaveLength(requests);
  await server.respond();
  expect(screen.queryByRole("alert")).toBeNull();
  screen.getByText("Pumpernickel");
}

describe("trying again really fetches", () => {
  test("by the button, as often as it fails", async () => {
    await failed();
    await retry();
    await server.respond({ status: 404 });
    await retry();
    await expectRefetched(3);
  });

  test("when the variables change by value, and change back", async () => {
    const view = await failed();
    await view.update(petView());
    expect(server.requests).toHaveLength(1);
    await view.update(petView(102));
    await server.respond();
    await view.update(petView());
    await expectRefetched(3);
  });

  test("by leaving and coming back", async () => {
    const view = await failed();
    await view.update(null);
    await view.update(petView());
    await expectRefetched();
  });

  test("after a failure that nobody saw", async () => {
    const view = await show(petView());
    await view.update(null);
    await server.respond({ status: 404 });
    vi.setSystemTime(Date.now() + 5000);
    await view.update(petView());
    await expectRefetched();
  });

  test("by resetKeys", async () => {
    const view = await failed(petView(101, { resetKeys: [1] }));
    await view.update(petView(101, { resetKeys: [2] }));
    await expectRefetched();
  });

  test("through a group", async () => {
    await failed(
      <ErrorBoundaryGroup>
        <ErrorBoundaryGroup.Consumer>
          {({ reset }) => (
            <button type="button" onClick={reset}>
              All
            </button>
          )}
        </ErrorBoundaryGroup.Consumer>
        {petView()}
        {petView(102)}
      </ErrorBoundaryGroup>,
    );
    await click(screen.getByText("All"));
    await expectRefetched(4);
  });

  test("every query that failed, with one click", async () => {
    function Both() {
      const { data } = api.useSuspenseGetPet(id(101));
      api.useSuspenseGetOwner(id(9));
      return <p>{data.name}</p>;
    }
    await failed(
      <GetPetBoundary skeleton="view">
        <Both />
      </GetPetBoundary>,
    );
    await retry();
    await expectRefetched(4);
  });

  test("a query that a plain hook watches too", async () => {
    const Watcher = () => <i>{api.useGetPet(id(101)).status}</i>;
    const view = await show(
      <>
        <Watcher />
        {null}
      </>,
    );
    await view.update(
      <>
        <Watcher />
        {petView()}
      </>,
    );
    await server.respond({ status: 404 });
    server.requests = [];
    await retry();
    await expectRefetched(1);
    screen.getByText("success");
  });
});

test.each([
  [404, {}, undefined, 1],
  [408, {}, undefined, 4],
  [429, {}, undefined, 4],
  [500, {}, undefined, 4],
  [404, { retry: 1 }, undefined, 2],
  [500, { retry: false }, undefined, 1],
  [404, { retry: false }, { retry: 2 }, 3],
])("a %i with defaults %j and options %j is sent %i times", async (status, queries, options, times) => {
  await show(petView(101, { options }), { defaultOptions: { queries: { retryDelay: 0, ...queries } } });
  for (let attempt = 0; attempt < 5; attempt++) await server.respond({ status });
  screen.getByRole("alert");
  expect(server.requests).toHaveLength(times);
});

test.each([
  [409, { detail: "<b>Rex</b> is taken" }, "<b>Rex</b> is taken"],
  [409, { code: 7 }, "The request failed (409)."],
  [500, { detail: "Table pets is locked" }, "The request failed (500)."],
])("for a %i with %j, the error view says %s", async (status, body, message) => {
  await show(petView(101), { defaultOptions: { queries: { retry: false } } });
  await server.respond({ status, body });
  expect(screen.getByRole("alert").textContent).toBe(`${message}Try again`);
});

test("errorFallback and onError get the error, and a prop wins over the defaults", async () => {
  const onError = vi.fn();
  await show(
    <BoundaryDefaults errorFallback={({ error }) => `default ${error.status}`} onError={onError}>
      <BoundaryDefaults skeleton={<hr />} loadingLabel="Lädt">
        <div>{petView(101, { errorFallback: undefined, skeleton: "view" })}</div>
        <div>{petView(102, { errorFallback: ({ error }) => `own ${error.body.reason}` })}</div>
      </BoundaryDefaults>
    </BoundaryDefaults>,
  );
  screen.getByRole("separator");
  await screen.findByText("Lädt");
  await server.respond({ status: 404 });
  screen.getByText("default 404");
  screen.getByText("own refused");
  expect(onError.mock.calls.map(([error]) => error instanceof ApiError)).toEqual([true, true]);
});

test("what shouldCatch refuses, and a Next.js redirect, go to the boundary above", async () => {
  function Redirect(): never {
    throw Object.assign(new Error("redirect"), { digest: "NEXT_REDIRECT;replace;/" });
  }
  const above = (children) => (
    <GetOwnerBoundary shouldCatch errorFallback={<p>above</p>}>
      {children}
    </GetOwnerBoundary>
  );
  await show(
    <>
      {above(petView(101, { shouldCatch: (error) => error.status === 403 }))}
      {above(
        <GetPetBoundary>
          <Redirect />
        </GetPetBoundary>,
      )}
    </>,
  );
  await server.respond({ status: 404 });
  expect(screen.getAllByText("above")).toHaveLength(2);
});

test("a delayed skeleton appears once the delay is over", async () => {
  const view = await show(
    <>
      {petView(101, { delay: 600_000, skeleton: <hr /> })}
      {petView(102, { delay: 1 })}
    </>,
  );
  expect(view.container.querySelector("hr")).toBeNull();
  await expect.poll(() => view.masked()[0].getAttribute("data-skeleton")).toBe("");
});

test("a skeleton that is showing does not wait out its delay again for new variables", async () => {
  const view = await show(petView(101, { delay: 1 }));
  await expect.poll(() => view.masked()[0].getAttribute("data-skeleton")).toBe("");
  await view.update(petView(102, { delay: 600_000 }));
  expect(view.masked()[0].getAttribute("data-skeleton")).toBe("");
});

describe("keepPrevious", () => {
  test("keeps old data, flagged, until the new has loaded or failed", async () => {
    const view = await show(petView(101, { keepPrevious: true }));
    await server.respond();
    await view.update(petView(102, { keepPrevious: true }));
    expect(view.container.textContent).toBe("Pumpernickel (old)");
    await server.respond();
    expect(view.container.textContent).toBe("Olive");
    await view.update(petView(103, { keepPrevious: true }));
    await server.respond({ status: 404 });
    screen.getByRole("alert");
    await view.update(petView(101, { keepPrevious: true }));
    expect(view.container.textContent).toBe("Pumpernickel");
  });

  test.each([true, false])("keeps elements too, with variables %s", async (hasVariables) => {
    const Name = ({ petId }) => `${api.useSuspenseGetPet(id(petId)).data.name} ${useIsBoundaryPending()}`;
    const ui = (petId: number) => (
      <GetPetBoundary keepPrevious variables={hasVariables ? id(petId) : undefined}>
        <Name petId={petId} />
      </GetPetBoundary>
    );
    const view = await show(ui(101));
    await server.respond();
    await view.update(ui(102));
    expect(view.container.textContent).toBe("Pumpernickel true");
    await server.respond();
    expect(view.container.textContent).toBe("Olive false");
  });
});

test("a child that suspends because of its own state keeps that state", async () => {
  function Pager() {
    const [petId, setPetId] = useState(101);
    return (
      <button type="button" onClick={() => setPetId(102)}>
        {api.useSuspenseGetPet(id(petId)).data.name}
      </button>
    );
  }
  const ui = (petId: number) => (
    <GetPetBoundary variables={id(petId)}>
      <Pager />
    </GetPetBoundary>
  );
  const view = await show(ui(1));
  await server.respond();
  await view.update(ui(2));
  await click(screen.getByRole("button"));
  await server.respond();
  screen.getByRole("button", { name: "Olive" });
});

test("a boundary registers under its id, the plugin's, or its name", async () => {
  const Stack = () =>
    useBoundaryStack()
      .map(([name]) => name)
      .join(" ");
  const view = await show(
    <GetPetBoundary>
      <AddPetBoundary data-boundary-id="App.tsx:3">
        <GetOwnerBoundary id="own" data-boundary-id="App.tsx:4">
          <Stack />
        </GetOwnerBoundary>
      </AddPetBoundary>
    </GetPetBoundary>,
  );
  expect(view.container.textContent).toBe("GetPetBoundary GetPetBoundary App.tsx:3 App.tsx:3 own own");
});

test("a skipped hook sends nothing and does not share the cache of a call without variables", async () => {
  const Both = () => `${api.useListPets(skipToken).status} ${api.useListPets().status}`;
  const view = await show(<Both />);
  await server.respond();
  expect(view.container.textContent).toBe("pending success");
});

test("a hook's client option sends through that client", async () => {
  await show(petView(101, { options: { client: api.client.extend({ baseUrl: "/api/other" }) } }));
  expect(server.requests).toEqual(["/other/pets/101"]);
});

describe("a write boundary", () => {
  const add = (mutation) => (
    <button type="button" onClick={() => mutation.mutate({ body: { name: "Rex" } })}>
      Add
    </button>
  );

  test("catches the mutation's error, and gives the form back", async () => {
    await show(<AddPetBoundary>{add}</AddPetBoundary>);
    await click(screen.getByText("Add"));
    await server.respond({ status: 422 });
    expect(screen.getByRole("alert").textContent).toContain("422");
    await retry();
    screen.getByText("Add");
    expect(server.requests).toHaveLength(1);
  });

  test("shows its skeleton as the pending row", async () => {
    const row = (
      <AddPetSkeleton placeholder={{ name: "Rex" }}>{({ data }) => <p>{data.name}</p>}</AddPetSkeleton>
    );
    const view = await show(<AddPetBoundary skeleton={row}>{add}</AddPetBoundary>);
    expect(view.masked()).toEqual([]);
    await click(screen.getByText("Add"));
    expect(view.masked("p")[0].textContent).toBe("Rex");
    await server.respond({ status: 201, body: pet(1) });
    expect(view.masked()).toEqual([]);
  });
});

test.each([
  ["veiw", 1],
  ["Schema", 1],
  ["Loading", 0],
  ["loading…", 0],
])("a skeleton of %j shows as text, with %i warning", async (skeleton, warnings) => {
  const { container } = await show(
    <api.ListPetsBoundary skeleton={skeleton}>{() => null}</api.ListPetsBoundary>,
  );
  expect(container.textContent).toBe(skeleton);
  const message = expect.stringContaining(
    `skeleton="${skeleton}" shows that word. Did you mean "view" or "schema"?`,
  );
  expect(vi.mocked(console.warn).mock.calls).toEqual(Array(warnings).fill([message]));
});
