// Screens with the faults that the Petstore example does not have. The test copies this file into its `src`.
import { useErrorBoundaryFallbackProps } from "@suspensive/react";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { setupWorker } from "msw/browser";
import { SuspenseDevtools } from "openapi-suspense/devtools";
import { Fragment, StrictMode, Suspense, useState } from "react";
import { createRoot } from "react-dom/client";
import {
  client,
  GetInventoryBoundary,
  GetPetByIdBoundary,
  ListPetsBoundary,
  useSuspenseGetInventory,
  useSuspenseGetPetById,
  useSuspenseListPets,
} from "./api";
import { handlers } from "./server/handlers";
import "./styles/base.css";

const pet = (petId: number) => ({ pathParams: { petId } });
const firstPets = { queryParams: { limit: 4 } };
const Name = ({ id }: { id: number }) => <p>{useSuspenseGetPetById(pet(id)).data.name}</p>;
const Sold = () => <p>{useSuspenseGetInventory().data.sold} sold</p>;

function OneAfterAnother() {
  const { data } = useSuspenseListPets(firstPets);
  useSuspenseGetInventory();
  return <Name id={data.items[0].id} />;
}

function cityCode(city: string) {
  if (!["Bergen", "Ghent"].includes(city)) throw new RangeError(`No code for ${city}`);
  return city.slice(0, 3);
}

const HookedError = () => <p>Hooked: {useErrorBoundaryFallbackProps().error.message}</p>;

function Search() {
  const [id, setId] = useState(1);
  return (
    <>
      <button type="button" onClick={() => setId(id + 1)}>
        Next
      </button>
      <GetPetByIdBoundary>
        <Name id={id} />
      </GetPetByIdBoundary>
    </>
  );
}

function Changing() {
  const [step, setStep] = useState(0);
  return (
    <div id="changing">
      <button type="button" onClick={() => setStep(step + 1)}>
        Step
      </button>
      {step > 0 && <p>Before</p>}
      {step < 2 && <GetInventoryBoundary>{({ data }) => <p>{data.sold} sold</p>}</GetInventoryBoundary>}
      <p>After</p>
    </div>
  );
}

const screens = {
  image: (
    <GetPetByIdBoundary variables={pet(20)}>
      {() => <img src="/photo.svg" alt="" style={{ display: "block", width: 300 }} />}
    </GetPetByIdBoundary>
  ),
  throwing: (
    <GetPetByIdBoundary variables={pet(20)}>
      {({ data }) => <p>{cityCode(data.owner.city)}</p>}
    </GetPetByIdBoundary>
  ),
  unknownRows: (
    <ul>
      <style>{"li + li { margin-top: 30px } li:first-child { padding-top: 11px }"}</style>
      <ListPetsBoundary variables={{ queryParams: { limit: 13 } }}>
        {({ data }) => data.items.map(({ id, name }) => <li key={id}>{name}</li>)}
      </ListPetsBoundary>
    </ul>
  ),
  waterfall: (
    <ListPetsBoundary>
      <OneAfterAnother />
    </ListPetsBoundary>
  ),
  nested: (
    <ListPetsBoundary id="outer" variables={firstPets} skeleton="schema">
      {({ data }) => (
        <>
          <GetPetByIdBoundary id="needed">
            <Name id={data.items[1].id} />
          </GetPetByIdBoundary>
          <Suspense fallback={<p>Counting</p>}>
            <Sold />
          </Suspense>
        </>
      )}
    </ListPetsBoundary>
  ),
  errors: (
    <>
      <GetInventoryBoundary
        onError={() => console.error("onError was called")}
        errorFallback={({ error, reset }) => (
          <button type="button" onClick={reset}>
            Failed with {error.status}
          </button>
        )}
      >
        {() => <input aria-label="Note" />}
      </GetInventoryBoundary>
      <GetPetByIdBoundary errorFallback={<HookedError />}>
        <Name id={20} />
      </GetPetByIdBoundary>
    </>
  ),
  search: <Search />,
  changing: <Changing />,
};

client.configure({ auth: "demo-token" });
await setupWorker(...handlers).start({ quiet: true, onUnhandledRequest: "bypass" });
const queryClient = new QueryClient({ defaultOptions: { queries: { retry: false } } });
const screen = new URLSearchParams(location.search).get("screen") as keyof typeof screens;
// Strict Mode runs the effects of released content again, which refetches what is stale. That screen counts requests.
const Mode = screen === "errors" ? Fragment : StrictMode;
createRoot(document.getElementById("root") as HTMLElement).render(
  <Mode>
    <QueryClientProvider client={queryClient}>
      <main>{screens[screen]}</main>
      <SuspenseDevtools initialIsOpen />
    </QueryClientProvider>
  </Mode>,
);
