"use client";
// A wrapper is invalid in a table and breaks child combinators; a marker element shifts :nth-child and :last-child.
// So the mask adds neither: it follows the view's output down to its DOM elements and puts attributes on those.
import {
  Children,
  cloneElement,
  createElement,
  type ElementType,
  isValidElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useId,
  version,
} from "react";
import { MaskContext, type MaskState, MaskZone, WaitingContext, type Zone } from "./context.js";
import { EffectsContext, renderWithoutEffects } from "./effects.js";
import { latestVersionOf } from "./fast-refresh.js";
import { mayRegisterField, withholdFormDefaults } from "./form-defaults.js";
import { holdsOnlyText, inertPropsFor, isHoistedOrScript, type Props } from "./host-props.js";
import { staysReadable, textTreatmentOf, zoneOf } from "./labels.js";
import {
  isBuiltIn,
  isClientReference,
  isPortal,
  maySuspend,
  throwUnknownShape,
  type Wrapper,
  withLoadedType,
  wrapComponent,
} from "./react-internals.js";

/**
 * How the nodes at a place are masked. In `root` (the mask's top level) and `wrapped`, text gets an element of its own.
 * In `covered` the parent's underline hides it, and in `bare` it stays readable, so both leave it as it is.
 */
export type Position = "root" | "wrapped" | "covered" | "bare";

type Element = ReactElement<Props>;
type Part = Element | string;

export const isReact18 = (): boolean => version.startsWith("18.");

/** `Children.toArray` would suspend on a promise, above any Suspense that the view has put around it. */
const deferPromises = (node: unknown): unknown =>
  Array.isArray(node) ? node.map(deferPromises) : maySuspend(node) ? <Deferred node={node} /> : node;

/** Flattens children, and joins adjacent text as the browser does when it lays it out. */
function flattenChildren(node: unknown): Part[] {
  const parts: Part[] = [];
  for (const child of Children.toArray(deferPromises(node) as ReactNode)) {
    const last = parts.at(-1);
    if (typeof child === "object") parts.push(child as Part);
    else if (typeof last === "string") parts[parts.length - 1] = last + child;
    else parts.push(String(child));
  }
  return parts;
}

const isText = (part: Part): boolean => typeof part === "string" && part.trim() !== "";

function Root({ children }: { children: Element }): ReactNode {
  return cloneElement(children, {
    "data-skeleton": useContext(WaitingContext) ? "waiting" : "",
    "aria-hidden": "true",
    inert: isReact18() ? "" : true,
  });
}

const markIfRoot = (position: Position, element: Element): Element =>
  position === "root" ? <Root key={element.key}>{element}</Root> : element;

/** Calls `render` as part of the current component, and masks its output. `owner` identifies that render. */
function useMasked(position: Position, { render, owner }: Parameters<Wrapper>[0]): ReactNode {
  const state = useContext(MaskContext);
  const runsEffects = useContext(EffectsContext);
  try {
    return maskTree(runsEffects ? render() : renderWithoutEffects(render), position, state);
  } catch (error) {
    if (!state.renderInstead) throw error;
    return state.renderInstead(error, owner, position === "root");
  }
}

export function Masked(props: { children: unknown; position?: Position }): ReactNode {
  return useMasked(props.position ?? "root", { render: () => props.children, owner: props });
}

/** A type must map to the same masked type every time, or React would mount it anew at each render. */
const maskedTypes = /* @__PURE__ */ new WeakMap<object, { [At in Position]?: ElementType }>();

/** A component that renders what `type` does, masked. */
function maskedType(type: object, position: Position): ElementType {
  const variants = maskedTypes.get(type) ?? {};
  maskedTypes.set(type, variants);
  variants[position] ??= wrapComponent(type, useMasked.bind(null, position));
  return variants[position];
}

/**
 * Masks a node that may suspend. A server leaves out one that is not ready, since a fallback that suspends holds back
 * the first byte. A `<template>` marks the place, so that hydration leaves it out too.
 */
function Deferred(props: { node: unknown; position?: Position }): ReactNode {
  const { position = "root" } = props;
  const state = useContext(MaskContext);
  const id = useId();
  const page: Document | undefined = globalThis.document;
  let nodes: ReactNode[] = [];
  try {
    if (!state.renderInstead || !page?.getElementById(id)) {
      nodes = Children.toArray(props.node as ReactNode);
      return nodes.map((node) =>
        isValidElement<Props>(node)
          ? maskMemoized(withLoadedType(node), position, state)
          : maskTree(node, position, state),
      );
    }
  } catch (thrown) {
    if (page || nodes.some(isClientReference)) throw thrown;
  }
  return (
    <>
      <template id={id} />
      {state.renderInstead?.(undefined, props, position === "root")}
    </>
  );
}

const maskInZone = (zone: Zone | undefined, node: unknown, position: Position): ReactNode => (
  <MaskZone zone={zone}>
    <Masked position={position}>{node}</Masked>
  </MaskZone>
);

function maskHost(
  element: Element,
  tag: string,
  changes: Props,
  position: Position,
  state: MaskState,
): Element | null {
  const { props } = element;
  if (isHoistedOrScript(tag, props)) return null;
  if (tag === "style" || tag === "link") return element;
  const zone = zoneOf(tag, props, state.zone);
  const parts = holdsOnlyText(tag) ? [] : flattenChildren(props.children);
  const mark = textTreatmentOf(props, parts.filter(isText).join(" "), parts.length > 1, zone, state);
  if (mark) changes[`data-skeleton-${mark}`] = "";
  const inner = mark === "fixed" ? "bare" : mark === "text" ? "covered" : "wrapped";
  // A kept image, such as a logo, is the view's own.
  if (zone !== "keep" || tag !== "img")
    Object.assign(changes, inertPropsFor(tag, props, position === "root", state.fieldText));
  if (parts.length > 0)
    changes.children =
      zone === state.zone ? maskTree(props.children, inner, state) : maskInZone(zone, props.children, inner);
  return markIfRoot(position, cloneElement(element, changes));
}

function maskElement(element: Element, position: Position, state: MaskState): Element | null {
  const { type, props, key } = element;
  const { ref } = (isReact18() ? element : props) as Props;
  const changes: Props = typeof ref === "function" && mayRegisterField(type, props) ? { ref: null } : {};
  if (typeof type === "string") {
    // An effect that is skipped may have been about to draw into this element, as a chart's does.
    if (ref || props.id) changes["data-skeleton-effect-target"] = "";
    return maskHost(element, type, changes, position, state);
  }
  if (!isBuiltIn(type)) {
    const masked = maskedType(process.env.NODE_ENV !== "production" ? latestVersionOf(type) : type, position);
    // The children stay as they are, so a component that inspects them finds what it expects.
    Object.assign(changes, withholdFormDefaults(props, state.values));
    // A component may load its image by itself, before it renders an element for it. Some refuse to have no `src`.
    if (state.zone !== "keep" && typeof props.src === "string")
      Object.assign(changes, inertPropsFor("img", props));
    const result = createElement(masked, { ...props, ...(!!ref && { ref }), ...changes, key });
    return "defaultValue" in changes && typeof props.defaultValue === "string" ? (
      <MaskZone key={key} zone={state.zone} fieldText={props.defaultValue}>
        {result}
      </MaskZone>
    ) : (
      result
    );
  }
  const { children, fallback } = props;
  return cloneElement(element, {
    ...(fallback !== undefined && { fallback: maskTree(fallback, position, state) }),
    children:
      typeof children === "function"
        ? (value: unknown) => maskTree(children(value), position, state)
        : maskTree(children, position, state),
  });
}

/**
 * Returns the same masked element for the same source element. React bails out on an identical element, and without
 * that, a parent that re-renders whenever a child registers with it would loop.
 */
function maskMemoized(element: Element, position: Position, state: MaskState): ReactNode {
  // Flattening children copies each element, but not its props.
  const { type, props, key } = element;
  const places = state.masked.get(props) ?? {};
  state.masked.set(props, places);
  const place = position + key;
  if (places[place]?.[0] !== type) places[place] = [type, maskElement(element, position, state)];
  return places[place]?.[1];
}

function maskChild(element: Element, outer: Position, state: MaskState): ReactNode {
  const { type, props, key } = element;
  // Nothing is known yet of the text that a component or fragment will add.
  const position = outer === "bare" ? "wrapped" : outer;
  // On a server and at hydration every element is deferred. One may be lazy on one side alone, and `useId` needs
  // the same tree on both.
  return state.renderInstead || type === Deferred || maySuspend(type) ? (
    <Deferred key={key} node={type === Deferred ? props.node : element} position={position} />
  ) : (
    maskMemoized(element, position, state)
  );
}

function maskText(text: string, key: number, position: Position, state: MaskState): ReactNode {
  if (position === "bare" || position === "covered" || state.zone === "drawing" || !isText(text)) return text;
  // Two elements: a flex or grid parent makes the outer one a block, and the inner one still follows the lines.
  const wrapped = staysReadable(text, state.zone, state)
    ? createElement("skeleton-text", { key, "data-skeleton-fixed": "" }, text)
    : createElement("skeleton-text", { key }, createElement("skeleton-bar", null, text));
  return markIfRoot(position, wrapped as unknown as Element);
}

/** The same tree, masked. Components in it are masked as they render. */
export function maskTree(node: unknown, position: Position, state: MaskState): ReactNode {
  return flattenChildren(node).map((part, index) => {
    if (typeof part === "string") return maskText(part, index, position, state);
    if (isValidElement(part)) return maskChild(part, position, state);
    const portal: object = part;
    if (!isPortal(portal)) return throwUnknownShape(portal);
    // Its content lands outside the masked elements, so it gets a mask of its own.
    return { ...portal, children: maskInZone(undefined, portal.children, "root") } as ReactNode;
  });
}
