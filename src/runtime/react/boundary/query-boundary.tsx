"use client";
import { type ReactNode, useContext } from "react";
import type { Variables, VariablesArgument } from "../../client/types.js";
import type { PlaceholderOptions } from "../../placeholder/override.js";
import type { AnySuspenseQueryHook, SuspenseQueryHook, SuspenseQueryHookOptions } from "../hooks/types.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import type { AnySource, QuerySkeleton, ViewResult } from "../skeleton/create-skeleton.js";
import { OperationScope } from "../skeleton/data/scope.js";
import { DefaultsContext, withDefaults } from "../skeleton/defaults.js";
import { Preconnect } from "../skeleton/preconnect.js";
import { variablesHash } from "../skeleton/variables-hash.js";
import { Frame } from "./frame.js";
import { useDeferredProps, useIsBoundaryPending } from "./keep-previous/pending.js";
import { chooseSkeleton, Loading } from "./suspense/loading.js";
import type { BoundaryProps } from "./types.js";

interface SharedProps<V, D, E, T> extends BoundaryProps<E>, PlaceholderOptions<D> {
  variables?: VariablesArgument<V> | undefined;
  /** For the query that a function child gets. */
  options?: SuspenseQueryHookOptions<D, E, T> | undefined;
  /** A function gets the query's result. Elements call hooks themselves. */
  children?: ((result: ViewResult<T, E>) => ReactNode) | ReactNode;
}

interface WithElements {
  children?: ReactNode;
}

interface WithRequiredVariables<V> {
  variables: VariablesArgument<V>;
}

/**
 * A function child needs the variables that the operation requires. Elements bring their own. The union has named
 * members in this order so that the compiler reports the missing `variables`, and not the children.
 */
export type QueryBoundaryProps<V, D, E, T = D> = SharedProps<V, D, E, T> &
  (Record<never, never> extends V ? unknown : WithElements | WithRequiredVariables<V>);

export type QueryBoundary<V, D, E> = <T = D>(props: QueryBoundaryProps<V, D, E, T>) => ReactNode;

type AnyProps = SharedProps<Variables, unknown, Error, unknown>;

interface QueryViewProps extends Pick<AnyProps, "variables" | "options"> {
  useResult: AnySuspenseQueryHook;
  render?: (result: ViewResult<unknown, Error>) => ReactNode;
}

function QueryView({ useResult, variables, options, render }: QueryViewProps): ReactNode {
  const result = useResult(variables, options);
  const isPending = useIsBoundaryPending();
  // A copy subscribes to every field of TanStack's result, so one is made only when it must be.
  return render?.(isPending ? { ...result, isPending } : result);
}

/** @internal */
export function createQueryBoundary<V, D, E>(
  name: string,
  hook: NoInfer<SuspenseQueryHook<V, D, E>>,
  skeleton: QuerySkeleton<V, D, E>,
): QueryBoundary<V, D, E> {
  const source = skeleton.source as unknown as AnySource;
  const useResult = hook as unknown as AnySuspenseQueryHook;
  /** Without variables to compare, any new children may be the ones that load new data. */
  const identityOf = ({ variables, children }: AnyProps): unknown =>
    variables || typeof children === "function" ? variablesHash({ ...source, variables }) : children;

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  function Boundary(given: AnyProps): ReactNode {
    const props = withDefaults(useContext(DefaultsContext), given);
    const isNested = useIsInSkeleton();
    const isFunction = typeof given.children === "function";
    const shown = useDeferredProps(given, !isNested && props.keepPrevious, identityOf);
    const { variables, options } = shown;
    const subject = { ...source, variables };

    const query = { useResult, variables, options };
    const content =
      typeof given.children === "function" ? (
        <QueryView {...query} render={given.children} />
      ) : (
        (shown.children as ReactNode)
      );
    const choice = chooseSkeleton(props);
    const loading = <Loading subject={subject} props={props} choice={choice} view={content} />;
    if (isNested) {
      // In another boundary's skeleton, this one shows its own. Its query can start all the same.
      return (
        <OperationScope fetcher={source.fetcher} fetchOnServer={!props.clientOnly}>
          {isFunction && choice !== "view" && <QueryView {...query} />}
          {loading}
        </OperationScope>
      );
    }
    return (
      <>
        <Preconnect subject={subject} client={options?.client} />
        <Frame
          component={Boundary}
          props={props}
          variablesHash={variablesHash(subject)}
          isDeferring={shown !== given}
          fallback={loading}
        >
          {content}
        </Frame>
      </>
    );
  }
  return Object.assign(Boundary, { displayName: name }) as QueryBoundary<V, D, E>;
}
