// @vitest-environment happy-dom
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { act, cleanup, render, waitFor } from "@testing-library/react";
import { StrictMode, Suspense } from "react";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import {
  setSuspenseListener,
  TrackedBoundary,
  useBoundaryStack,
  useThrowIfSuspenseMissing,
  warnAboutSuspense,
} from "../../src/runtime/react/index.js";
import { generated } from "../support/generated.js";

const read = (operationId: string) => ({
  get: {
    operationId,
    parameters: [{ name: "q", in: "query", schema: { type: "string" } }],
    responses: {
      200: {
        description: "",
        content: {
          "application/json": { schema: { type: "object", properties: { name: { type: "string" } } } },
        },
      },
    },
  },
});

let api: any;
let queryClient: QueryClient;
let events: any[];

beforeAll(async () => {
  const paths = { "/user": read("getUser"), "/team": read("getTeam") };
  api = await (await generated({ openapi: "3.1.0", info: { title: "Club", version: "1" }, paths })).load(
    "index",
  );
  api.client.configure({ baseUrl: "http://127.0.0.1", fetch: async () => Response.json({ name: "loaded" }) });
});

beforeEach(() => {
  queryClient = new QueryClient();
  events = [];
  setSuspenseListener((event) => events.push(event));
});

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const app = (children: any) => (
  <StrictMode>
    <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
  </StrictMode>
);

const settled = () =>
  waitFor(() => {
    expect(document.body.textContent).toContain("loaded");
    expect(document.body.textContent).not.toContain("waiting");
    expect(queryClient.isFetching()).toBe(0);
  });

async function show(children: any) {
  const view = await act(async () => render(app(children)));
  await settled();
  return view;
}

const Boundary = ({ children }: any) => (
  <Suspense fallback="waiting">
    <TrackedBoundary id="page" kind="suspense">
      {children}
    </TrackedBoundary>
  </Suspense>
);
const User = ({ q, children }: any) => (
  <p>
    {api.useSuspenseGetUser({ queryParams: { q } }).data.name} {children}
  </p>
);
const Team = ({ q }: any) => <b>{api.useSuspenseGetTeam({ queryParams: { q } }).data.name}</b>;
function Both({ q }: any) {
  const user = api.useSuspenseGetUser({ queryParams: { q } });
  const team = api.useSuspenseGetTeam({ queryParams: { q } });
  return `${user.data.name} ${team.data.name}`;
}

function Checked({ report }: any) {
  useThrowIfSuspenseMissing();
  report(useBoundaryStack());
  return <User />;
}

const waterfalls = () =>
  events.filter((event) => event.waitedFor).map((e) => `${e.waitedFor} > ${e.operation}`);

test("generated boundaries register under their name, or their id", async () => {
  await show(
    <api.GetTeamBoundary id="sidebar" data-boundary-id="page.tsx:1" skeleton="Waiting…">
      <api.GetTeamBoundary data-boundary-id="page.tsx:2" skeleton="Waiting…">
        <api.GetUserBoundary skeleton="Waiting…">
          <User q="a" />
        </api.GetUserBoundary>
      </api.GetTeamBoundary>
    </api.GetTeamBoundary>,
  );
  expect(events[0]).toEqual({
    operation: "getUser",
    queryKey: api.getUserQuery({ queryParams: { q: "a" } }).queryKey,
    boundaryIds: ["GetUserBoundary", "page.tsx:2", "sidebar"],
  });
});

test("a generated boundary is an error boundary and a Suspense boundary, and its skeleton passes the check", async () => {
  const warn = vi.spyOn(console, "warn");
  const report = vi.fn();
  await show(
    <api.GetUserBoundary skeleton="view">
      <Checked report={report} />
    </api.GetUserBoundary>,
  );
  const stack: any[] = report.mock.lastCall?.[0];
  expect(stack.map(([id]) => id)).toEqual(["GetUserBoundary", "GetUserBoundary"]);
  expect(stack[1][1]).toBe(api.GetUserBoundary);
  expect(warn).not.toHaveBeenCalled();
});

describe("a waterfall", () => {
  test.each([
    ["in one component", <Both key="" />],
    [
      "from parent to child",
      <User key="">
        <Team />
      </User>,
    ],
  ])("is seen %s", async (_name, view) => {
    await show(<Boundary>{view}</Boundary>);
    expect(waterfalls()).toEqual(["getUser > getTeam"]);
  });

  test("is seen when new variables load", async () => {
    queryClient.setQueryData(api.getUserQuery().queryKey, { name: "loaded" });
    const view = await show(
      <Boundary>
        <Both />
      </Boundary>,
    );
    expect(waterfalls()).toEqual([]);
    await act(async () =>
      view.rerender(
        app(
          <Boundary>
            <Both q="b" />
          </Boundary>,
        ),
      ),
    );
    await settled();
    expect(waterfalls()).toEqual(["getUser > getTeam"]);
  });

  test.each([
    [
      "siblings",
      () => (
        <Boundary>
          <User />
          <Team />
        </Boundary>
      ),
    ],
    [
      "nested boundaries, even with one id",
      () => (
        <Boundary>
          <User>
            <Boundary>
              <Team />
            </Boundary>
          </User>
        </Boundary>
      ),
    ],
    [
      "queries that the skeleton pass starts",
      () => (
        <api.GetUserBoundary skeleton="view">
          <Both />
        </api.GetUserBoundary>
      ),
    ],
  ])("is not claimed for %s", async (_name, view) => {
    await show(view());
    expect(events).not.toEqual([]);
    expect(waterfalls()).toEqual([]);
  });

  test("is not claimed for a query that a later click starts", async () => {
    const view = await show(
      <Boundary>
        <User />
      </Boundary>,
    );
    await act(async () =>
      view.rerender(
        app(
          <Boundary>
            <User>
              <Team />
            </User>
          </Boundary>,
        ),
      ),
    );
    await settled();
    expect(events.at(-1).operation).toBe("getTeam");
    expect(waterfalls()).toEqual([]);
  });
});

test("with no listener, each problem is warned about once, with the operation and the fix", async () => {
  setSuspenseListener(null);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const q of ["a", "b"]) {
    await show(
      <>
        <Suspense fallback="waiting">
          <Team q={`plain ${q}`} />
        </Suspense>
        <Boundary>
          <Both q={q} />
        </Boundary>
      </>,
    );
    cleanup();
  }
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(
      /getTeam suspended with no tracked boundary .* If a plain <Suspense> is there .* plugin/,
    ),
    expect.stringMatching(/getTeam started only after getUser .* boundary page\. .*skeleton="view"/),
  ]);
});

test("a listener replaces the warnings, and can pass events on to them", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await show(
    <Suspense fallback="waiting">
      <User />
    </Suspense>,
  );
  expect(warn).not.toHaveBeenCalled();
  warnAboutSuspense(events[0]);
  expect(warn).toHaveBeenCalledOnce();
});
