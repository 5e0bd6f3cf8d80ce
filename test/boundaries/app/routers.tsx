// A page whose variables come from the URL, under each router. `options` in the URL's hash choose the variant.
import {
  QueryClient,
  QueryClientProvider,
  useSuspenseQueries,
  useSuspenseQuery,
} from "@tanstack/react-query";
import * as TanStack from "@tanstack/react-router";
import * as api from "generated-api";
import { StrictMode, useState, useSyncExternalStore } from "react";
import { createPortal } from "react-dom";
import { createRoot } from "react-dom/client";
import * as ReactRouter from "react-router";

const options = JSON.parse(decodeURIComponent(location.hash.slice(1)));
const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000, retry: false } } });
api.client.configure({ baseUrl: "/api" });

type Search = { status: string; pet: number };
const searchOf = (text: string): Search => {
  const params = new URLSearchParams(text);
  return { status: params.get("status") ?? "", pet: Number(params.get("pet") ?? 101) };
};
const listOf = ({ status }: Search) => ({ queryParams: { status } });

const HOOKS = {
  generated: (search: Search) => api.useSuspenseListPets(listOf(search)).data,
  useSuspenseQuery: (search: Search) => useSuspenseQuery<any>(api.listPetsQuery(listOf(search))).data,
  useSuspenseQueries: (search: Search) =>
    useSuspenseQueries({ queries: [api.listPetsQuery(listOf(search))] })[0].data,
};
const useList = HOOKS[options.hook ?? "useSuspenseQuery"];

function Content({ search, go }: { search: Search; go(search: Search): void }) {
  const [text, setText] = useState(search.status);
  const pets = useList(search);
  const { data: pet } = api.useSuspenseGetPet({ pathParams: { id: search.pet } });
  const update = api.useAddPet();
  const isSkeleton = api.useIsSkeleton();
  return (
    <>
      Pets:
      <section style={{ display: "flex" }} data-pending={api.useIsBoundaryPending()}>
        <input
          name="filter"
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            go({ ...search, status: target.value });
          }}
        />
        <button type="button" onClick={() => go({ ...search, pet: search.pet + 1 })}>
          Next pet
        </button>
        <button type="button" onClick={() => update.mutate({ body: { name: "New" } })}>
          Add
        </button>
        <input name="name" key={search.pet} defaultValue={pet.name} />
        <output>{pets[0].name}</output>
      </section>
      {!isSkeleton && createPortal(<aside>In a portal</aside>, document.body)}
    </>
  );
}

function subscribe(notify: () => void) {
  addEventListener("popstate", notify);
  return () => removeEventListener("popstate", notify);
}

const PAGES = {
  "a store": function StorePage() {
    const go = (search: Search) => {
      history.pushState(null, "", `?${new URLSearchParams(search as any)}`);
      dispatchEvent(new Event("popstate"));
    };
    return <Content search={searchOf(useSyncExternalStore(subscribe, () => location.search))} go={go} />;
  },
  "TanStack Router": function TanStackPage() {
    const navigate = TanStack.useNavigate();
    const search = TanStack.useSearch({ strict: false });
    return <Content search={search} go={(next) => navigate({ to: "/", search: next })} />;
  },
  "React Router": function ReactRouterPage() {
    const [params, setParams] = ReactRouter.useSearchParams();
    return <Content search={searchOf(`${params}`)} go={(next) => setParams(next as any)} />;
  },
};
const Page = PAGES[options.router];
const Boundary = options.boundary === "ListPetsBoundary" ? api.ListPetsBoundary : api.ViewBoundary;

const Route = () => (
  <>
    <Boundary skeleton="view" keepPrevious={options.keepPrevious ?? true}>
      <Page />
    </Boundary>
    {options.neighbour && (
      <api.ViewBoundary>
        <Neighbour />
      </api.ViewBoundary>
    )}
  </>
);
const Pending = () => (
  <api.ViewSkeleton>
    <Page />
  </api.ViewSkeleton>
);
function Neighbour() {
  const search = searchOf(useSyncExternalStore(subscribe, () => location.search));
  return <nav>{api.useSuspenseListPets(listOf(search)).data[0].name}</nav>;
}
const load = (search: Search) =>
  options.awaits ? queryClient.query(api.listPetsQuery(listOf(search))) : null;

function createApp() {
  if (options.router === "a store") return <Route />;
  if (options.router === "React Router") {
    const loader = ({ request }: any) => load(searchOf(new URL(request.url).search));
    const routes = [{ path: "/", loader, Component: Route, HydrateFallback: Pending }];
    return <ReactRouter.RouterProvider router={ReactRouter.createBrowserRouter(routes)} />;
  }
  const rootRoute = TanStack.createRootRoute();
  const route = TanStack.createRoute({
    getParentRoute: () => rootRoute,
    path: "/",
    validateSearch: (search: any) => ({ status: "", pet: 101, ...search }),
    loaderDeps: ({ search }) => search,
    loader: ({ deps, cause }) => (cause === "stay" && options.awaits !== "always" ? null : load(deps)),
    ...(options.awaits && { pendingMs: 0, pendingMinMs: 0, pendingComponent: Pending }),
    component: Route,
  });
  return (
    <TanStack.RouterProvider router={TanStack.createRouter({ routeTree: rootRoute.addChildren([route]) })} />
  );
}

createRoot(document.getElementById("root") as Element).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>{createApp()}</QueryClientProvider>
  </StrictMode>,
);
