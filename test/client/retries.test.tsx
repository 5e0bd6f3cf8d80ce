// @vitest-environment happy-dom
import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
  skipToken,
  useQuery,
} from "@tanstack/react-query";
import { act, cleanup, render, renderHook } from "@testing-library/react";
import type { ReactNode } from "react";
import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { integer, object, operation, spec } from "../support/specs.js";
import { wired } from "../support/wire.js";

let out: Awaited<ReturnType<typeof wired>>;
let queryClient: QueryClient;
const wrapper = ({ children }: { children: ReactNode }) => (
  <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
);
const Pet = () => out.api.useSuspenseGetPet().data.id;
const pass = (ms: number) => act(() => vi.advanceTimersByTimeAsync(ms));

beforeAll(async () => {
  out = await wired(spec({ "/pet": { get: operation("getPet", object({ "id!": integer })) } }));
});
beforeEach(() => {
  vi.useFakeTimers({ now: Date.UTC(2030, 0, 1), toFake: ["setTimeout", "clearTimeout", "Date"] });
  vi.spyOn(console, "error").mockImplementation(() => {});
  queryClient = new QueryClient();
  out.sent.length = 0;
});
afterEach(() => {
  cleanup();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each([
  ["5", {}, 5000],
  ["Tue, 01 Jan 2030 00:00:09 GMT", {}, 9000],
  ["0", {}, 1000],
  ["soon", {}, 1000],
  ["5", { retry: 1 }, 5000],
  ["5", { retryDelay: 300 }, 300],
])("with Retry-After: %s and %j, the second request leaves after %i ms", async (header, options, wait) => {
  out.reply = () => new Response(null, { status: 429, headers: { "retry-after": header } });
  renderHook(() => out.api.useGetPet({}, options), { wrapper });
  await pass(wait - 1);
  expect(out.sent).toHaveLength(1);
  await pass(2);
  expect(out.sent).toHaveLength(2);
});

test.each([
  [503, { "retry-after": "3600" }],
  [404, {}],
  [200, { "content-type": "application/json" }],
])("%i with %j fails at once", async (status, headers) => {
  out.reply = () => new Response("{", { status, headers });
  const { result } = renderHook(() => out.api.useGetPet().error, { wrapper });
  await pass(10);
  expect(result.current).toMatchObject({ status });
});

test.each(["before", "after"])(
  "a streamed prefetch that ends in a 404 %s the hook renders shows that error at once",
  async (when) => {
    let end = () => {};
    const ended = new Promise<void>((resolve) => (end = resolve));
    out.reply = () => ended.then(() => Response.json({ message: "gone" }, { status: 404 }));
    const server = new QueryClient();
    server.fetchQuery(out.api.getPetQuery()).catch(() => {});
    const state = dehydrate(server, { shouldDehydrateQuery: () => true });
    const page = (isShown: boolean) => (
      <HydrationBoundary state={state}>
        {isShown && (
          <out.api.GetPetBoundary errorFallback={({ error }: any) => `${error.status} ${error.body.message}`}>
            <Pet />
          </out.api.GetPetBoundary>
        )}
      </HydrationBoundary>
    );
    const { container, rerender } = render(page(when === "after"), { wrapper });
    end();
    await pass(10);
    rerender(page(true));
    await pass(400);
    expect(container.textContent).toBe("404 gone");
    await pass(10_000);
    expect(out.sent).toHaveLength(2);
  },
);

test("query options with skipToken stay idle, and show no other call's data", async () => {
  queryClient.setQueryData(out.api.getPetQuery().queryKey, { id: 1 });
  const { result } = renderHook(() => useQuery(out.api.getPetQuery(skipToken)), { wrapper });
  await pass(10);
  expect([result.current.data, out.sent]).toEqual([undefined, []]);
});
