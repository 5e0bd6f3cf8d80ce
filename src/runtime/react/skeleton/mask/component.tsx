"use client";
import {
  type Component,
  type ComponentClass,
  type ElementType,
  forwardRef,
  type ReactNode,
  useContext,
} from "react";
import { MaskContext } from "./context.js";
import { Masked, maskTree, type Position } from "./tree.js";

type Render = (props: object, ref?: unknown) => unknown;

/** What `memo`, `forwardRef` and `lazy` return. */
interface Wrapped {
  $$typeof?: symbol;
  displayName?: string;
  type: unknown;
  render: Render;
  _init(payload: unknown): unknown;
  _payload: unknown;
}

/** A type must map to the same masked type every time, or React would mount it anew at each render. */
const cache = /* @__PURE__ */ new WeakMap<object, { [At in Position]?: ElementType | undefined }>();

function Failed(props: { error: unknown; owner: object; position: Position }): ReactNode {
  const { renderInstead } = useContext(MaskContext);
  if (!renderInstead) throw props.error;
  return renderInstead(props.error, props.owner, props.position === "root");
}

/** Calls `render` as part of itself, so the hooks in `render` become its own. */
function maskRender(render: Render, position: Position, props: object, ref?: unknown): ReactNode {
  // biome-ignore lint/correctness/useHookAtTopLevel: this is the whole body of a component
  const state = useContext(MaskContext);
  let output: unknown;
  try {
    output = render(props, ref);
  } catch (error) {
    if (!state.renderInstead) throw error;
    return <Failed error={error} owner={props} position={position} />;
  }
  return maskTree(output, position, state);
}

function maskClass(Base: ComponentClass, position: Position): ComponentClass {
  return class extends Base {
    constructor(props: object, context?: unknown) {
      super(props, context);
      // On the instance, because `render` may be a field.
      const { render } = this as Component;
      this.render = () => {
        try {
          return <Masked position={position}>{render.call(this)}</Masked>;
        } catch (error) {
          return <Failed error={error} owner={this.props} position={position} />;
        }
      };
    }
  };
}

function create(type: object, position: Position): ElementType | undefined {
  if (typeof type === "function") {
    const masked = type.prototype?.isReactComponent
      ? maskClass(type as ComponentClass, position)
      : (props: object) => maskRender(type as Render, position, props);
    // For the component stacks of errors and warnings.
    if (process.env.NODE_ENV !== "production") {
      const value = (type as { displayName?: string }).displayName ?? type.name;
      Object.defineProperty(masked, "name", { value });
    }
    return masked;
  }
  const wrapped = type as Wrapped;
  switch (wrapped.$$typeof?.description) {
    case "react.memo":
      return { ...wrapped, type: maskedType(wrapped.type, position) ?? wrapped.type } as never;
    case "react.forward_ref":
      return forwardRef((props, ref) => maskRender(wrapped.render, position, props, ref));
    case "react.lazy":
      // A Client Component that a Server Component rendered arrives as one of these.
      return {
        $$typeof: wrapped.$$typeof,
        _payload: wrapped._payload,
        _init(payload: unknown): unknown {
          const loaded = wrapped._init(payload);
          return maskedType(loaded, position) ?? loaded;
        },
      } as never;
  }
  return undefined;
}

/** A component that renders what `type` does, masked. Nothing for React's own types, which render their children. */
export function maskedType(type: unknown, position: Position): ElementType | undefined {
  if (Object(type) !== type) return undefined;
  const variants = cache.get(type as object) ?? {};
  cache.set(type as object, variants);
  variants[position] ??= create(type as object, position);
  return variants[position];
}
