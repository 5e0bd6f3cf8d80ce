// No "use client" and no hooks: in a Server Component this runs on the server, where the boundary that it
// stands in for may be a Server Component too.
import * as React from "react";
import type { BoundaryComponent, BoundaryKind } from "./context.js";
import { ForcedFallback, Inspected, SuspendWhileForced } from "./inspected.js";
import { TrackedBoundary } from "./tracked-boundary.js";

export interface TrackedElementProps {
  /** One oddly named prop, so that it cannot clash with those of the boundary. */
  $boundary: { id: string; kind: BoundaryKind; component: BoundaryComponent };
  children?: unknown;
}

/** Only built-in components and references to Client Components can be sent from the server to the browser. */
function isSendable(component: BoundaryComponent): boolean {
  if ("useState" in React || typeof component === "symbol") return true;
  return (component as { $$typeof?: symbol }).$$typeof === Symbol.for("react.client.reference");
}

/**
 * What the build plugin puts in place of a boundary's tag. It passes on every prop and the ref, but a parent that tests
 * `child.type` sees this wrapper.
 * @internal
 */
export const TrackedElement: React.ForwardRefExoticComponent<
  TrackedElementProps & React.RefAttributes<unknown>
> = /* @__PURE__ */ React.forwardRef<unknown, TrackedElementProps>(function TrackedElement(
  { $boundary: { id, kind, component }, ...rest },
  ref,
) {
  const Boundary = component as React.ComponentType<{ children?: unknown }>;
  const props = ref ? { ...rest, ref } : rest;
  const track = (children: React.ReactNode): React.ReactElement => (
    <TrackedBoundary id={id} kind={kind} component={isSendable(component) ? component : undefined}>
      {children}
    </TrackedBoundary>
  );
  // The tracker goes inside a Suspense, so that its fallback counts as outside. Other boundaries need their children unchanged.
  if (kind !== "suspense" || !("children" in rest) || typeof rest.children === "function")
    return track(<Boundary {...props} />);
  const children = rest.children as React.ReactNode;
  if (process.env.NODE_ENV !== "production") {
    const { fallback } = rest as { fallback?: unknown };
    const element = React.isValidElement(fallback) ? fallback : undefined;
    const substitute = element && { fallback: <ForcedFallback state="loading">{element}</ForcedFallback> };
    return (
      <Inspected
        name={(typeof component === "function" && component.name) || "Suspense"}
        source={id}
        fallback={element}
      >
        <Boundary {...props} {...substitute}>
          {track(<SuspendWhileForced>{children}</SuspendWhileForced>)}
        </Boundary>
      </Inspected>
    );
  }
  return <Boundary {...props}>{track(children)}</Boundary>;
});
