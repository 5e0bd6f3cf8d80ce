"use client";
// A wrapper is invalid in a table and breaks child combinators; a marker element shifts :nth-child and :last-child.
// So the mask adds neither: it follows the view's output down to its DOM elements and puts attributes on those.
import {
  Children,
  cloneElement,
  createElement,
  isValidElement,
  type ReactElement,
  type ReactNode,
  useContext,
  version,
} from "react";
import { maskedType } from "./mask-component.js";
import { MaskContext } from "./mask-context.js";
import { disarm, escapesMask, isOpaque, type Props } from "./mask-props.js";

/** Where nodes stand: at the top of the mask, as all the content of a masked element, or beside other content. */
export type Position = "root" | "alone" | "among";

type Part = ReactElement<Props> | string;

export const isReact18 = (): boolean => version.startsWith("18.");

/** Flattens children, and joins adjacent text as the browser does when it lays it out. */
function partsOf(node: unknown): Part[] {
  const parts: Part[] = [];
  for (const child of Children.toArray(node as ReactNode)) {
    const last = parts.at(-1);
    if (typeof child === "object") parts.push(child as Part);
    else if (typeof last === "string") parts[parts.length - 1] = last + child;
    else parts.push(String(child));
  }
  return parts;
}

const isText = (part: Part): boolean => typeof part === "string" && part.trim() !== "";

function Root({ children }: { children: ReactElement<Props> }): ReactNode {
  return cloneElement(children, {
    "data-skeleton": useContext(MaskContext).waiting ? "waiting" : "",
    "aria-busy": "true",
    "aria-hidden": "true",
    inert: isReact18() ? "" : true,
  });
}

const rootAt = (position: Position, element: ReactElement<Props>): ReactElement =>
  position === "root" ? <Root key={element.key}>{element}</Root> : element;

function maskHost(element: ReactElement<Props>, tag: string, position: Position): ReactNode {
  const { props } = element;
  if (escapesMask(tag, props)) return null;
  if (tag === "style" || tag === "link") return element;
  const changes = disarm(tag, props, position === "root");
  const parts = isOpaque(tag) ? [] : partsOf(props.children);
  if (parts.length > 0) changes.children = maskParts(parts, "alone");
  // Text beside elements stays unwrapped, or those would count one more sibling. A thick underline covers it.
  if (props.dangerouslySetInnerHTML || (parts.length > 1 && parts.some(isText)))
    changes["data-skeleton-text"] = "";
  // A badge's colour would give its placeholder value away.
  else if (parts.some(isText)) changes["data-skeleton-label"] = "";
  return rootAt(position, cloneElement(element, changes));
}

function maskElement(element: ReactElement<Props>, position: Position): ReactNode {
  const { type, props, key } = element;
  if (typeof type === "string") return maskHost(element, type, position);
  const masked = maskedType(type, position);
  if (masked) {
    // The props stay as they are, so a component that inspects its children finds what it expects.
    const ref = isReact18() && { ref: (element as { ref?: unknown }).ref };
    return createElement(masked, { ...props, ...ref, key });
  }
  // One of React's own, such as a fragment, a provider, a consumer or Suspense.
  const { children, fallback } = props;
  return cloneElement(element, {
    ...(fallback !== undefined && { fallback: maskTree(fallback, position) }),
    children:
      typeof children === "function"
        ? (value: unknown) => maskTree(children(value), position)
        : maskTree(children, position),
  });
}

function maskParts(parts: Part[], outer: Position): ReactNode[] {
  const position = outer === "alone" && parts.length > 1 ? "among" : outer;
  return parts.map((part, index) => {
    if (typeof part === "string") {
      if (position === "among" || !isText(part)) return part;
      // Two elements: a flex or grid parent makes the outer one a block, and the inner one still follows the lines.
      const bar = createElement("skeleton-bar", null, part);
      return rootAt(position, createElement<Props>("skeleton-text" as never, { key: index }, bar));
    }
    if (isValidElement(part)) return maskElement(part, position);
    // A portal: its content lands outside the masked elements, so it gets a mask of its own.
    const portal = part as { children: unknown };
    return { ...portal, children: maskTree(portal.children, "root") } as ReactNode;
  });
}

/** The same tree, masked. Components in it are masked as they render. */
export function maskTree(node: unknown, position: Position): ReactNode {
  return maskParts(partsOf(node), position);
}
