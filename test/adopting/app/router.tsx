import { noop, QueryClient } from "@tanstack/react-query";
import { createRootRoute, createRoute, createRouter } from "@tanstack/react-router";
import type { Status } from "./http";
import { PetDetails, PetsPage, StockPage } from "./pages";
import { petQuery, petsQuery } from "./queries";

export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: 60_000, retry: false } },
});

const rootRoute = createRootRoute();

const petsRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: "/pets",
  validateSearch: (search) => ({ status: (search.status ?? "available") as Status }),
  loaderDeps: ({ search }) => search,
  loader: ({ deps }) => queryClient.query(petsQuery(deps.status)),
  component: PetsPage,
});

const petRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: "/pets/$petId",
  loader: ({ params }) => void queryClient.query(petQuery(Number(params.petId))).catch(noop),
  component: PetDetails,
});

const stockRoute = createRoute({ getParentRoute: () => rootRoute, path: "/stock", component: StockPage });

export const router = createRouter({
  routeTree: rootRoute.addChildren([petsRoute, petRoute, stockRoute]),
  defaultPendingMs: 0,
  defaultPendingMinMs: 0,
  defaultPendingComponent: () => <p className="spinner">Loading…</p>,
  defaultErrorComponent: () => <p role="alert">This page is not available.</p>,
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
}
