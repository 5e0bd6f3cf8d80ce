"use client";
// Where the devtools meet boundaries. Development only: each use is behind NODE_ENV, so that a production bundle
// drops this file. Turbopack keeps the exports of a file that several pages share, so they check it again.
// The elements are there with or without the devtools, so loading those late remounts nothing.
import { type QueryClient, QueryClientContext, type QueryKey } from "@tanstack/react-query";
import {
  Component,
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from "react";
import { useIsInSkeleton } from "../shared/skeleton-context.js";

export interface InspectedProps {
  name: string;
  /** `file:line`, from the build plugin. */
  source: string | undefined;
  fallback: ReactNode;
  /** False for a plain `Suspense` that the build plugin tracks. */
  isGenerated?: boolean;
  children: ReactNode;
}

/** One boundary on the page. */
export interface Boundary {
  parent: Boundary | undefined;
  client: QueryClient | undefined;
  /** Has its latest props, and leads to its place in React's tree. */
  anchor: Component<InspectedProps>;
}

export interface Hold {
  state: "loading" | "error";
  released: Promise<void>;
  render(boundary: Boundary): ReactNode;
}

export interface HookCall {
  operation: string;
  queryKey: QueryKey;
  variables: unknown;
}

interface Inspector {
  boundaries: Set<Boundary>;
  /** Called when a boundary comes or goes, or a hold changes. */
  listeners: Set<() => void>;
  // The devtools set the rest.
  holdOf?(boundary: Boundary): Hold | undefined;
  onCreate?(boundary: Boundary): void;
  onHook?(boundary: Boundary, call: HookCall): void;
  onContent?(boundary: Boundary): void;
}

export const inspector: Inspector = {
  boundaries: /* @__PURE__ */ new Set(),
  listeners: /* @__PURE__ */ new Set(),
};

export function subscribe(listener: () => void): () => void {
  inspector.listeners.add(listener);
  return () => void inspector.listeners.delete(listener);
}

export function notify(): void {
  for (const listener of inspector.listeners) listener();
}

const InspectionContext = /* @__PURE__ */ createContext<{ boundary?: Boundary; hold?: Hold | undefined }>({});

class Anchor extends Component<InspectedProps & { boundary: Boundary }> {
  override render(): ReactNode {
    this.props.boundary.anchor = this;
    return this.props.children;
  }
}

function RegisteredBoundary(props: InspectedProps): ReactNode {
  const parent = useContext(InspectionContext).boundary;
  const client = useContext(QueryClientContext);
  const [boundary] = useState(() => {
    const created = { parent } as Boundary;
    inspector.onCreate?.(created);
    return created;
  });
  boundary.client = client;
  const hold = useSyncExternalStore(
    subscribe,
    () => inspector.holdOf?.(boundary),
    () => undefined,
  );
  useEffect(() => {
    inspector.boundaries.add(boundary);
    notify();
    return () => {
      inspector.boundaries.delete(boundary);
      notify();
    };
  }, [boundary]);
  const inspection = useMemo(() => ({ boundary, hold }), [boundary, hold]);
  return (
    <InspectionContext.Provider value={inspection}>
      <Anchor {...props} boundary={boundary} />
    </InspectionContext.Provider>
  );
}

/** Registers the boundary inside it with the devtools, unless it is part of a skeleton. */
export function Inspected(props: InspectedProps): ReactNode {
  const isSkeleton = useIsInSkeleton();
  return process.env.NODE_ENV === "production" || isSkeleton ? (
    props.children
  ) : (
    <RegisteredBoundary {...props} />
  );
}

function useInspection(): { boundary?: Boundary; hold?: Hold | undefined } {
  const inspection = useContext(InspectionContext);
  return useIsInSkeleton() ? {} : inspection;
}

/** Suspends the content while the devtools force a state. It does so for an error too, so that the content keeps its state. */
export function SuspendWhileForced({ children }: { children: ReactNode }): ReactNode {
  const { boundary, hold } = useInspection();
  if (hold) throw hold.released;
  useEffect(() => boundary && inspector.onContent?.(boundary));
  return children;
}

export interface ForcedFallbackProps {
  state: Hold["state"];
  error?: unknown;
  children: ReactNode;
}

/** Wraps the fallback and the error view, and replaces them while the devtools force a state. */
export function ForcedFallback({ children }: ForcedFallbackProps): ReactNode {
  const { boundary, hold } = useInspection();
  return boundary && hold ? hold.render(boundary) : children;
}

export function useInspectedHook(call: HookCall): void {
  const { boundary, hold } = useContext(InspectionContext);
  if (process.env.NODE_ENV !== "production" && boundary && !hold) inspector.onHook?.(boundary, call);
}
