// Screens that a person works in while they load.
import { useSuspenseQuery } from "@tanstack/react-query";
import {
  GetPetBoundary,
  getPetQuery,
  ListPetsBoundary,
  useIsSkeleton,
  useSuspenseListPets,
  ViewBoundary,
} from "generated-api";
import { lazy, useId, useLayoutEffect, useRef, useState, useSyncExternalStore } from "react";

const Pet = (props: any) => <GetPetBoundary variables={{ pathParams: { id: 101 } }} {...props} />;

function Controls({ pets, limit, setLimit }: any) {
  return (
    <div>
      {pets.map((pet) => (
        <button key={pet.id} type="button" className="row">
          Adopt
        </button>
      ))}
      <button type="button" id={useId()} onClick={() => setLimit(limit + 1)}>
        Next
      </button>
      <button type="button" className="more" onClick={() => setLimit(limit + 2)}>
        Show more than {limit}
      </button>
    </div>
  );
}

function OwnState() {
  const [limit, setLimit] = useState(2);
  return <Controls pets={useSuspenseListPets({ queryParams: { limit } }).data} {...{ limit, setLimit }} />;
}

/** The page size is the boundary's variable, or with `own` the state of a child. */
export function Pager({ own }: any) {
  const [limit, setLimit] = useState(2);
  return (
    <>
      <input aria-label="Elsewhere" />
      <ListPetsBoundary variables={{ queryParams: { limit } }} skeleton="view">
        {own ? <OwnState /> : ({ data }) => <Controls pets={data} {...{ limit, setLimit }} />}
      </ListPetsBoundary>
    </>
  );
}

export function Filter(props: any) {
  const [status, setStatus] = useState("");
  return (
    <ListPetsBoundary variables={{ queryParams: { status } }} {...props}>
      {() => <input aria-label="Filter" value={status} onChange={(event) => setStatus(event.target.value)} />}
    </ListPetsBoundary>
  );
}

export function Modal() {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Open
      </button>
      <dialog ref={dialog}>
        <h2>Our guest</h2>
        <Pet>{({ data }) => <p>{data.name}</p>}</Pet>
      </dialog>
    </>
  );
}

let ticks = 0;
function tick(notify: () => void) {
  const timer = setInterval(() => {
    ticks++;
    notify();
  });
  return () => clearInterval(timer);
}

const CLOCKS = {
  state: function useTicks() {
    const [count, setCount] = useState(0);
    useLayoutEffect(() => tick(() => setCount(ticks)), []);
    return count;
  },
  store: function useTicks() {
    return useSyncExternalStore(tick, () => ticks);
  },
};

const Clock = ({ useTicks }: any) => <p>{useTicks()}</p>;

/** Takes a millisecond in the content, and counts on the page's body how often it has rendered there. */
function SlowRow() {
  if (useIsSkeleton()) return null;
  document.body.dataset.renders = `${Number(document.body.dataset.renders ?? 0) + 1}`;
  for (const start = performance.now(); performance.now() - start < 1; );
  return null;
}

const restlessView = (clock: string) => (
  <>
    <Clock useTicks={CLOCKS[clock]} />
    {[...Array(50).keys()].map((key) => (
      <SlowRow key={key} />
    ))}
  </>
);

function ReadsWithTanStack({ clock }: any) {
  useSuspenseQuery(getPetQuery({ pathParams: { id: 101 } }));
  return restlessView(clock);
}

/** A clock that never rests, above content that takes many of React's time slices. */
export const Restless = ({ clock, hook }: any) =>
  hook === "TanStack's" ? (
    <ViewBoundary>
      <ReadsWithTanStack clock={clock} />
    </ViewBoundary>
  ) : (
    <Pet>{() => restlessView(clock)}</Pet>
  );

const isServer = typeof document === "undefined";
const Late = ({ children }: any) => <p>{children}</p>;
const LATE_PARTS = {
  lazy: lazy(() => (isServer ? new Promise<never>(() => {}) : Promise.resolve({ default: Late }))),
  promise: isServer ? new Promise(() => {}) : Promise.resolve(<Late>Late</Late>),
};

/** A part that a server never gets, and the browser at once. */
export const WithLatePart = ({ part, ...props }: any) => (
  <Pet {...props}>
    {({ data }) => (
      <section>
        <p>{data.name}</p>
        {part === "lazy" ? <LATE_PARTS.lazy>Late</LATE_PARTS.lazy> : LATE_PARTS.promise}
      </section>
    )}
  </Pet>
);
