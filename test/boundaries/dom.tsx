import { QueryClient, type QueryClientConfig, QueryClientProvider } from "@tanstack/react-query";
import { act, cleanup, render } from "@testing-library/react";
import { type ReactNode, StrictMode } from "react";
import { afterEach, beforeEach, vi } from "vitest";
import { generated } from "../support/generated.js";
import { settle } from "./settle.js";
import { answer, spec } from "./spec.js";

export const out = await generated(spec);
export const api = await out.load("index");
export const id = (value: number) => ({ pathParams: { id: value } });

/** An API that answers only when told to. */
export const server = {
  requests: [] as string[],
  waiting: [] as { url: string; resolve: (response: Response) => void }[],
  /** Answers the requests that are waiting, or those for one URL. */
  async respond({ status = 200, only, body }: { status?: number; only?: string; body?: unknown } = {}) {
    await settle();
    const due = server.waiting.filter(({ url }) => !only || url === only);
    server.waiting = server.waiting.filter((request) => !due.includes(request));
    for (const { url, resolve } of due) {
      const usual = status < 300 ? answer(new URL(url, "http://localhost")) : { reason: "refused" };
      resolve(Response.json(body ?? usual, { status }));
    }
    await settle();
  },
};

api.client.configure({
  baseUrl: "/api",
  fetch: (full: string) => {
    const url = full.replace("/api", "");
    server.requests.push(url);
    return new Promise((resolve) => server.waiting.push({ url, resolve }));
  },
});

export { settle };

export async function show(ui: ReactNode, config: QueryClientConfig = {}) {
  const queries = { staleTime: 60_000, ...config.defaultOptions?.queries };
  const queryClient = new QueryClient({ defaultOptions: { queries } });
  const wrap = (children: ReactNode) => (
    <StrictMode>
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </StrictMode>
  );
  const { container, rerender } = await act(async () => render(wrap(ui), { onCaughtError: () => {} }));
  await settle();
  return {
    container,
    queryClient,
    masked: (selector = "") => [...container.querySelectorAll(`${selector}[data-skeleton]`)],
    async update(next: ReactNode) {
      await act(async () => rerender(wrap(next)));
      await settle();
    },
  };
}

export async function click(element: HTMLElement) {
  await act(async () => element.click());
  await settle();
}

beforeEach(() => {
  Object.assign(server, { requests: [], waiting: [] });
  sessionStorage.clear();
  localStorage.clear();
  vi.spyOn(console, "error");
  vi.spyOn(console, "warn").mockImplementation(() => {});
});

afterEach(() => {
  cleanup();
  const errors = vi.mocked(console.error).mock.calls;
  vi.restoreAllMocks();
  vi.useRealTimers();
  if (errors.length > 0) throw new Error(`React logged: ${errors.join("\n")}`);
});
