"use client";
import { useIsClient } from "@suspensive/react";
import { type Context, createContext, type ReactNode, useContext } from "react";
import { isReact18 } from "./mask-tree.js";
import { STYLES } from "./styles.js";

/** The nonce under which `BoundaryDefaults` has put the style sheet into the page, if it has. */
export const NonceContext: Context<string | undefined> = /* @__PURE__ */ createContext<string | undefined>(
  undefined,
);

const styled = /* @__PURE__ */ new WeakSet<Node>();

/** Adds the style sheet to the document or shadow root of `element`. No CSP restricts a constructed sheet. */
export function adoptSheet(element: Element): void {
  const { ownerDocument } = element;
  const root = (element.isConnected ? element.getRootNode() : ownerDocument) as Document | ShadowRoot;
  if (styled.has(root)) return;
  styled.add(root);
  if (root.adoptedStyleSheets && ownerDocument.defaultView) {
    const sheet = new ownerDocument.defaultView.CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  } else {
    const style = Object.assign(ownerDocument.createElement("style"), { textContent: STYLES });
    ("head" in root ? root.head : root).append(style);
  }
}

/** The style sheet for server HTML, which must be masked before any script runs. */
export function ServerSheet(): ReactNode {
  const isClient = useIsClient();
  const nonce = useContext(NonceContext);
  if (isClient || nonce) return null;
  // React 19 moves it to the head, once. React 18 leaves it here, which is valid even in a table.
  return <style {...(!isReact18() && { href: "openapi-suspense", precedence: "default" })}>{STYLES}</style>;
}

/** Puts the style sheet after `children`. React can give a nonce only to a style that it does not hoist. */
export function SheetProvider({
  nonce,
  children,
}: {
  nonce: string | undefined;
  children: ReactNode;
}): ReactNode {
  const above = useContext(NonceContext);
  return (
    <NonceContext.Provider value={nonce || above}>
      {children}
      {nonce && !above ? (
        // Browsers blank the attribute once they have read it.
        <style nonce={nonce} suppressHydrationWarning>
          {STYLES}
        </style>
      ) : null}
    </NonceContext.Provider>
  );
}
