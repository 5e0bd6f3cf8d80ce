"use client";
import { QueryClientContext } from "@tanstack/react-query";
import { type ReactNode, useContext, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { holdAll } from "./holding/holds.js";
import { Shell, type ShellProps } from "./panel/shell.js";
import { STYLES } from "./panel/styles.js";
import { watchRequests } from "./requests/log.js";

export type SuspenseDevtoolsProps = ShellProps;

export function Devtools(props: SuspenseDevtoolsProps): ReactNode {
  const client = useContext(QueryClientContext);
  const [root, setRoot] = useState<ShadowRoot>();
  if (client && typeof document !== "undefined") watchRequests(client);
  useEffect(() => {
    const host = document.createElement("suspense-devtools");
    const shadow = host.attachShadow({ mode: "open" });
    // No CSP restricts a constructed sheet.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    shadow.adoptedStyleSheets = [sheet];
    // Outside the body, where no `:last-child` counts it and no dialog library makes it inert.
    document.documentElement.append(host);
    setRoot(shadow);
    return () => {
      host.remove();
      holdAll(undefined);
    };
  }, []);
  return root ? createPortal(<Shell {...props} />, root) : null;
}
