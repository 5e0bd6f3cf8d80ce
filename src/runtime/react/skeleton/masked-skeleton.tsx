"use client";
import { Delay, ErrorBoundary, useIsClient } from "@suspensive/react";
import { type ReactNode, Suspense, useEffect, useMemo, useState } from "react";
import { useAnnouncement } from "./announce.js";
import type { PlaceholderOptions } from "./context.js";
import type { Subject } from "./list-length.js";
import { MaskContext, type MaskState } from "./mask-context.js";
import { maskTree } from "./mask-tree.js";
import { useParent } from "./parent.js";
import { SchemaView } from "./schema-view.js";
import { OperationScope, PassProvider, useScope } from "./scope.js";
import { adoptSheet, ServerSheet } from "./sheet.js";
import type { SlotOptions } from "./slot.js";

export interface MaskedSkeletonProps extends PlaceholderOptions<unknown>, SlotOptions {
  subject: Subject;
  /** What to render on placeholder data. Without it, the schema is drawn. */
  view?: ReactNode;
  delay?: number | undefined;
  fetchOnServer?: boolean;
}

function warn({ fetcher }: Subject, what: string, ...details: unknown[]): void {
  if (process.env.NODE_ENV === "production") return;
  console.warn(
    `[openapi-suspense] The view of ${fetcher.operation.id} ${what} on placeholder data, so its schema skeleton ` +
      "shows instead. Give it the values it needs with the `placeholder` prop, or check useIsSkeleton().",
    ...details,
  );
}

function Masked({ children }: { children: ReactNode }): ReactNode {
  return maskTree(children, "root");
}

function SuspensionWarning({ subject }: { subject: Subject }): ReactNode {
  const [first] = useState(subject);
  useEffect(() => warn(first, "suspended"), [first]);
  return null;
}

/** Renders the view, or the schema where the view throws or suspends. */
function Guarded({ subject, view, schema, waiting }: GuardedProps): ReactNode {
  const isClient = useIsClient();
  const [failed] = useState<{ owner?: object }>({});
  const state = useMemo<MaskState>(() => ({ waiting }), [waiting]);
  const fallback = <Masked>{schema}</Masked>;
  if (isClient) {
    return (
      <MaskContext.Provider value={state}>
        <ErrorBoundary fallback={fallback} onError={(error) => warn(subject, "threw", error)}>
          <Suspense
            fallback={
              <>
                {fallback}
                <SuspensionWarning subject={subject} />
              </>
            }
          >
            <Masked>{view ?? schema}</Masked>
          </Suspense>
        </ErrorBoundary>
      </MaskContext.Provider>
    );
  }
  // A server streams a large Suspense boundary apart from its place, to be moved there by a script. So there is
  // none here: the schema stands in for the first top component that fails, and any other is left out.
  const rescue: MaskState["rescue"] = (error, owner, isRoot) => {
    warn(subject, "threw or suspended", error);
    if (isRoot) failed.owner ??= owner;
    return failed.owner === owner ? fallback : null;
  };
  return (
    <MaskContext.Provider value={{ waiting, rescue }}>
      <Masked key="server">{view ?? schema}</Masked>
    </MaskContext.Provider>
  );
}

interface GuardedProps {
  subject: Subject;
  view: ReactNode;
  schema: ReactNode;
  waiting: boolean;
}

function Shown(props: GuardedProps): ReactNode {
  const { probe } = useParent(adoptSheet);
  useAnnouncement(!props.waiting);
  return (
    <>
      <ServerSheet />
      {probe}
      <Guarded {...props} />
    </>
  );
}

/** Every skeleton: a view or the schema, on placeholder data, under the mask. */
export function MaskedSkeleton({
  subject,
  view,
  as,
  columns,
  delay = 0,
  ...given
}: MaskedSkeletonProps): ReactNode {
  const isNested = useScope() !== null;
  const schema = <SchemaView subject={subject} as={as} columns={columns} />;
  const scoped = (content: ReactNode): ReactNode => (
    <OperationScope fetcher={subject.fetcher} {...given}>
      {content}
    </OperationScope>
  );
  // The mask and the pass of the outer skeleton reach this one too.
  if (isNested) return scoped(view ?? schema);
  return (
    <Delay ms={delay}>
      {({ isDelayed }) => (
        <PassProvider>
          {scoped(<Shown subject={subject} view={view} schema={schema} waiting={!isDelayed} />)}
        </PassProvider>
      )}
    </Delay>
  );
}
