"use client";
import type { ReactNode } from "react";
import type { Client } from "../../client/client.js";
import { serverOf } from "../../client/request/build-request.js";
import type { OperationCall } from "../../query/read-call.js";
import { useIsClient } from "../shared/is-client.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import { isReact18 } from "./mask/tree.js";

interface PreconnectProps {
  subject: OperationCall;
  client?: Client<never> | undefined;
}

/**
 * A link in server HTML that has the browser connect to the API while the page still loads. React 19 moves it to the
 * head; React 18 would leave it among the app's elements. `ReactDOM.preconnect` would make React Native need react-dom.
 */
export function Preconnect({ subject, client }: PreconnectProps): ReactNode {
  const isClient = useIsClient();
  // In a skeleton the variables, and so the server, may come from placeholder data.
  const isInSkeleton = useIsInSkeleton();
  if (isClient || isInSkeleton || isReact18()) return null;
  const { api, operation } = subject.fetcher;
  const { config } = client ?? api.client;
  try {
    const { origin } = new URL(serverOf(api, operation, config, subject.variables));
    // Browsers keep separate connections for requests with and without credentials.
    const crossOrigin = config.credentials === "include" ? undefined : "anonymous";
    return <link rel="preconnect" href={origin} crossOrigin={crossOrigin} />;
  } catch {
    // A relative URL is the page's own origin, and any other fault is for the request to report.
    return null;
  }
}
