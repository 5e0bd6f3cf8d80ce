"use client";
// All that the mask assumes about React's private object shapes. A shape that is not recognised throws, so the
// schema skeleton shows in place of text that the mask could not reach.
import {
  type Component,
  type ComponentClass,
  type ElementType,
  forwardRef,
  type ReactElement,
  type ReactNode,
} from "react";

type Render = (props: object, ref?: unknown) => unknown;

/** The private fields of `memo`, `forwardRef`, `lazy`, portals and promises. */
interface Internals {
  $$typeof?: symbol;
  type: unknown;
  render: Render;
  _init(payload: unknown): unknown;
  _payload?: { then?: unknown };
  then?: unknown;
}

const tagOf = (value: unknown): string => `${(value as Internals | undefined)?.$$typeof?.description}`;

/** Fragments, providers, consumers, Suspense and the like, which render nothing but their children. */
export const isBuiltIn = (type: unknown): boolean =>
  typeof type === "symbol" || /^react.(context|provider|consumer)$/.test(tagOf(type));

export const isPortal = (node: object): node is { children: unknown } =>
  tagOf(node) === "react.portal" && "children" in node;

/** A `lazy` component, a promise, or what an async Server Component sends to the browser. */
export const maySuspend = (value: unknown): boolean =>
  tagOf(value) === "react.lazy" || !!(value as Internals | undefined)?.then;

/** A Client Component that a Server Component rendered. It is `lazy` only until its module has been read. */
export const isClientReference = (node: unknown): boolean =>
  !!((node as Internals | undefined)?.type as Internals | undefined)?._payload?.then;

/** The element with its `lazy` component replaced by the loaded one. Suspends until that is there. */
export function withLoadedType<Element extends ReactElement>(element: Element): Element {
  const lazy = element.type as unknown as Internals;
  return maySuspend(lazy) ? withLoadedType({ ...element, type: lazy._init(lazy._payload) }) : element;
}

/** React adds its own keys to an element when it creates or hydrates it. */
export const isHydrated = (element: Element): boolean => !!Object.keys(element)[0];

export function throwUnknownShape(value: unknown): never {
  throw new TypeError(process.env.NODE_ENV !== "production" ? `Cannot mask ${tagOf(value)}` : "");
}

/** Calls `render` as part of its own render, and returns what to show in place of the result. */
export type Wrapper = (props: { render(): unknown; owner: object }) => ReactNode;

function wrapClass(Base: ComponentClass, Wrap: Wrapper): ComponentClass {
  return class extends Base {
    constructor(props: object, context?: unknown) {
      super(props, context);
      // On the instance, because `render` may be a field.
      const { render } = this as Component;
      this.render = () => <Wrap render={() => render.call(this)} owner={this.props} />;
    }
  };
}

/** A component with the state and hooks of `type`, whose output goes through `wrap`. */
export function wrapComponent(type: unknown, wrap: Wrapper): ElementType {
  if (typeof type === "function") {
    const wrapped = type.prototype?.isReactComponent
      ? wrapClass(type as ComponentClass, wrap)
      : (props: object) => wrap({ render: () => type(props), owner: props });
    // For the component stacks of errors and warnings.
    if (process.env.NODE_ENV !== "production") {
      const value = (type as { displayName?: string }).displayName ?? type.name;
      Object.defineProperty(wrapped, "name", { value });
    }
    return wrapped;
  }
  const internals = type as Internals;
  if (tagOf(type) === "react.memo")
    return { ...internals, type: wrapComponent(internals.type, wrap) } as never;
  if (tagOf(type) !== "react.forward_ref") throwUnknownShape(type);
  return forwardRef((props, ref) => wrap({ render: () => internals.render(props, ref), owner: props }));
}
