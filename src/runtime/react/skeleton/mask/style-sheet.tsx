"use client";
import { type ReactNode, useContext } from "react";
import { useIsClient } from "../../shared/is-client.js";
import { DefaultsContext } from "../defaults.js";
import { STYLES } from "./css.js";
import { inspectElements, pageOf } from "./inspect-elements.js";
import { isReact18 } from "./tree.js";

/** The props that fill a `<style>`. As a child, React 18 would escape its `>` in server HTML. */
export const STYLE_CONTENT = { dangerouslySetInnerHTML: { __html: STYLES } };

const styled = /* @__PURE__ */ new WeakSet<Node>();

/** Styles the skeletons in the document or shadow root of `element`. */
export function applyStyles(element: Element): void {
  const { ownerDocument } = element;
  const root = pageOf(element);
  if (!styled.has(root)) {
    styled.add(root);
    // No CSP restricts a constructed sheet.
    if (root.adoptedStyleSheets) {
      const sheet = new (ownerDocument.defaultView as typeof window).CSSStyleSheet();
      sheet.replaceSync(STYLES);
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    } else {
      ((root as Document).head ?? root).appendChild(ownerDocument.createElement("style")).append(STYLES);
    }
  }
  inspectElements(root);
}

/** The style sheet for server HTML, which must be masked before any script runs. */
export function ServerSheet(): ReactNode {
  const isClient = useIsClient();
  // With a nonce, `BoundaryDefaults` has put it into the page.
  const { nonce } = useContext(DefaultsContext);
  if (isClient || nonce) return null;
  // React 19 moves it to the head, once. React 18 leaves it here, which is valid even in a table, though
  // `:nth-child` counts it.
  return (
    <style {...(!isReact18() && { href: "openapi-suspense", precedence: "default" })} {...STYLE_CONTENT} />
  );
}
