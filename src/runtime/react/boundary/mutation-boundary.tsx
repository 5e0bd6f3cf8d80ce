"use client";
import { type ReactNode, useContext } from "react";
import type { Variables } from "../../client/types.js";
import type { PlaceholderOptions } from "../../placeholder/override.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import type { AnySource, ItemOf, MutationSkeleton } from "../skeleton/create-skeleton.js";
import { DefaultsContext, withDefaults } from "../skeleton/defaults.js";
import { Preconnect } from "../skeleton/preconnect.js";
import type { MutationHook, MutationHookOptions, MutationResult } from "../writes/mutations/mutation-hook.js";
import { Frame } from "./frame.js";
import { useIsBoundaryPending } from "./keep-previous/pending.js";
import { chooseSkeleton, Loading } from "./suspense/loading.js";
import type { BoundaryProps } from "./types.js";

export interface MutationBoundaryProps<V, D, E>
  extends Omit<BoundaryProps<E>, "keepPrevious">,
    PlaceholderOptions<ItemOf<D>> {
  /** For the mutation that a function child gets. */
  options?: MutationHookOptions<V, D, E> | undefined;
  children?: ((mutation: MutationResult<V, D, E>) => ReactNode) | ReactNode;
}

export type MutationBoundary<V, D, E> = (props: MutationBoundaryProps<V, D, E>) => ReactNode;

type AnyProps = MutationBoundaryProps<Variables, unknown, Error>;

interface MutationViewProps extends Pick<AnyProps, "options"> {
  useWrite: MutationHook<Variables, unknown, Error>;
  render: (mutation: MutationResult<Variables, unknown, Error>) => ReactNode;
  pendingRow: ReactNode;
}

function MutationView({ useWrite, options, render, pendingRow }: MutationViewProps): ReactNode {
  const mutation = useWrite({ throwOnError: true, ...options });
  return (
    <>
      {render(mutation)}
      {mutation.isPending && pendingRow}
    </>
  );
}

/** @internal */
export function createMutationBoundary<V, D, E>(
  name: string,
  hook: NoInfer<MutationHook<V, D, E>>,
  skeleton: MutationSkeleton<V, D, E>,
): MutationBoundary<V, D, E> {
  const subject = { ...(skeleton.source as unknown as AnySource), variables: undefined };
  const useWrite = hook as unknown as MutationViewProps["useWrite"];

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  function Boundary(given: AnyProps): ReactNode {
    const props = withDefaults(useContext(DefaultsContext), given);
    const isNested = useIsInSkeleton();
    // A write keeps nothing itself, and passes on that the boundary above does.
    const isDeferring = useIsBoundaryPending();
    const { children, options } = given;

    // Only a skeleton that this boundary names: a default one would appear under every form of the app.
    const hasRow = given.skeleton !== undefined && given.skeleton !== "view";
    const pendingRow = hasRow && <Loading subject={subject} props={props} choice={given.skeleton} />;
    const content =
      typeof children === "function" ? (
        <MutationView useWrite={useWrite} options={options} render={children} pendingRow={pendingRow} />
      ) : (
        children
      );
    // A write has nothing to load, so in another boundary's skeleton it is part of that view.
    if (isNested) return content;
    const loading = <Loading subject={subject} props={props} choice={chooseSkeleton(props)} view={content} />;
    return (
      <>
        <Preconnect subject={subject} client={options?.client} />
        <Frame
          component={Boundary}
          props={{ ...props, keepPrevious: false }}
          isDeferring={isDeferring}
          fallback={loading}
        >
          {content}
        </Frame>
      </>
    );
  }
  return Object.assign(Boundary, { displayName: name }) as MutationBoundary<V, D, E>;
}
