"use client";
import { ErrorBoundary } from "@suspensive/react";
import { type ReactNode, Suspense, useContext, useMemo, useState } from "react";
import type { PlaceholderOptions } from "../../placeholder/override.js";
import type { OperationCall } from "../../query/read-call.js";
import { areSkeletonsOff } from "../../testing/switch.js";
import { useIsClient } from "../shared/is-client.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import { useAnnouncement } from "./announce.js";
import { notesOf } from "./data/devtools-notes.js";
import { OperationScope, PassProvider, type Scope, useScope } from "./data/scope.js";
import { DefaultsContext, type EffectsOption } from "./defaults.js";
import { MaskContext, type MaskState, WaitingContext } from "./mask/context.js";
import { EffectsContext } from "./mask/effects.js";
import { RemountOnRefresh } from "./mask/fast-refresh.js";
import { applyStyles, ServerSheet } from "./mask/style-sheet.js";
import { Masked } from "./mask/tree.js";
import { WatchElements } from "./mask/watch-elements.js";
import { useParentElement } from "./parent-element.js";
import { SchemaView } from "./schema/schema-view.js";
import type { SlotOptions } from "./schema/slot.js";
import { variablesHash } from "./variables-hash.js";
import { SuspensionWarning, warnOfFailure } from "./warnings.js";

export interface MaskedSkeletonProps extends PlaceholderOptions<unknown>, SlotOptions, EffectsOption {
  subject?: OperationCall | undefined;
  /** What to render on placeholder data. Without it, the schema is drawn. */
  view?: ReactNode;
  fetchOnServer?: boolean;
}

/** Renders the view, or the schema where the view throws or suspends. */
function ViewOrSchema({ subject, view, schema }: ViewProps): ReactNode {
  const isClient = useIsClient();
  const [failed] = useState<{ owner?: object }>({});
  const { pass, onFailure } = useScope() as Scope;
  const { values } = pass;
  const state = useMemo<MaskState>(() => ({ values, masked: new WeakMap() }), [values]);
  // The schema has no effect to skip, so it also shows in a version of React where none can be skipped.
  const fallback = (
    <EffectsContext.Provider value={true}>
      <Masked>{schema}</Masked>
    </EffectsContext.Provider>
  );
  if (isClient) {
    return (
      <MaskContext.Provider value={state}>
        <ErrorBoundary
          fallback={fallback}
          onError={(error) => {
            if (process.env.NODE_ENV !== "production") {
              warnOfFailure(subject?.fetcher, "threw", error);
              notesOf(pass.sizes).error = error;
            }
            onFailure();
          }}
        >
          <Suspense
            fallback={
              process.env.NODE_ENV !== "production" ? (
                <SuspensionWarning fetcher={subject?.fetcher}>{fallback}</SuspensionWarning>
              ) : (
                fallback
              )
            }
          >
            <Masked>{view}</Masked>
          </Suspense>
        </ErrorBoundary>
      </MaskContext.Provider>
    );
  }
  // A server streams a large Suspense boundary apart from its place, to be moved there by a script. So there is
  // none here: the schema stands in for the first top component that fails, and any other is left out.
  const renderInstead: MaskState["renderInstead"] = (error, owner, isRoot) => {
    if (process.env.NODE_ENV !== "production" && error)
      warnOfFailure(subject?.fetcher, "threw or suspended", error);
    if (isRoot) failed.owner ??= owner;
    return failed.owner === owner ? fallback : null;
  };
  return (
    <MaskContext.Provider value={{ ...state, renderInstead }}>
      <Masked>{view}</Masked>
    </MaskContext.Provider>
  );
}

interface ViewProps {
  subject?: OperationCall | undefined;
  view: ReactNode;
  schema: ReactNode;
}

function MaskedView(props: ViewProps): ReactNode {
  const { parent, probe, isDetached } = useParentElement(applyStyles);
  useAnnouncement(!useContext(WaitingContext));
  // A collection, as in React Aria, renders into a detached tree and draws its items elsewhere, unmasked.
  if (isDetached) return null;
  const view = <ViewOrSchema {...props} />;
  return (
    <>
      <ServerSheet />
      {probe}
      {parent && <WatchElements parent={parent} />}
      <ErrorBoundary fallback={null}>
        {process.env.NODE_ENV !== "production" ? <RemountOnRefresh>{view}</RemountOnRefresh> : view}
      </ErrorBoundary>
    </>
  );
}

function OnlyAnnounced(): ReactNode {
  useAnnouncement(true);
  return null;
}

/** Every skeleton: a view or the schema, on placeholder data, under the mask. */
export function MaskedSkeleton({
  subject,
  view,
  as,
  columns,
  effects,
  ...given
}: MaskedSkeletonProps): ReactNode {
  const isNested = useIsInSkeleton();
  const defaults = useContext(DefaultsContext);
  const hasEffectsAbove = useContext(EffectsContext);
  const schema = <SchemaView subject={subject} as={as} columns={columns} />;
  const shown = view ?? schema;
  const scoped = (content: ReactNode): ReactNode => (
    <OperationScope fetcher={subject?.fetcher} {...given}>
      <EffectsContext.Provider value={effects ?? (hasEffectsAbove || !!defaults.effects)}>
        {content}
      </EffectsContext.Provider>
    </OperationScope>
  );
  // The mask and the pass of the outer skeleton reach this one too.
  if (isNested) return scoped(shown);
  if (process.env.NODE_ENV !== "production" && areSkeletonsOff()) return <OnlyAnnounced />;
  return (
    // A pass that has been read starts no more queries, so new variables get a new one.
    <PassProvider key={subject && variablesHash(subject)}>
      {scoped(<MaskedView subject={subject} view={shown} schema={schema} />)}
    </PassProvider>
  );
}
