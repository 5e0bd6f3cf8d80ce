"use client";
// All that the mask assumes about React's private parts. What is not recognised throws, so the schema skeleton shows
// in place of text that the mask could not reach, or of effects that it could not stop.
import * as React from "react";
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
export const isHydrated = (element: Element): boolean => Object.keys(element).length > 0;

export function throwUnknownShape(value: unknown): never {
  throw new TypeError(`Cannot mask ${tagOf(value)}`);
}

/** React's hooks call the functions of this object, which it sets for each component that renders. */
export type Dispatcher = Pick<typeof React, "useEffect" | "useRef">;

/** The object and the key under which React keeps its dispatcher. */
function findDispatcher(): [holder: { [key: string]: Dispatcher }, key: string] {
  const react19 = Reflect.get(React, "__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE");
  const react18 = Reflect.get(React, "__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED");
  const [holder, key] = react19 ? [react19, "H"] : [react18?.ReactCurrentDispatcher, "current"];
  if (typeof holder?.[key]?.useEffect !== "function")
    throw new TypeError("Cannot skip effects in this version of React");
  return [holder, key];
}

/** Calls `render` with some of React's hooks replaced. `replace` gets the real ones. */
export function renderWithHooks<T>(render: () => T, replace: (real: Dispatcher) => Dispatcher): T {
  const [holder, key] = findDispatcher();
  let real = holder[key] as Dispatcher;
  let replaced = replace(real);
  const dispatcher = new Proxy(real, {
    get:
      (_, name) =>
      (...args: unknown[]) => {
        const result = (Reflect.get(replaced, name) ?? Reflect.get(real, name))(...args);
        // `use` switches to another dispatcher when it resumes a component.
        if (holder[key] !== dispatcher) {
          real = holder[key] as Dispatcher;
          replaced = replace(real);
          holder[key] = dispatcher;
        }
        return result;
      },
  });
  holder[key] = dispatcher;
  try {
    return render();
  } finally {
    if (holder[key] === dispatcher) holder[key] = real;
  }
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
