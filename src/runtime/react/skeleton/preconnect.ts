"use client";
import * as ReactDOM from "react-dom";
import type { Client } from "../../client/client.js";
import { serverOf } from "../../client/request/build-request.js";
import type { OperationCall } from "../../query/read-call.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";

/** Has the browser open its connection to the API while the page still loads. React 18 has no `preconnect`. */
export function usePreconnect(
  { fetcher: { api, operation }, variables }: OperationCall,
  client?: Client<never>,
): void {
  // In a skeleton the variables, and so the server, may come from placeholder data.
  if (useIsInSkeleton()) return;
  const { config } = client ?? api.client;
  try {
    const { origin } = new URL(serverOf(api, operation, config, variables));
    // Browsers keep separate connections for requests with and without credentials.
    const options = config.credentials === "include" ? undefined : ({ crossOrigin: "anonymous" } as const);
    ReactDOM.preconnect?.(origin, options);
  } catch {
    // A relative URL is the page's own origin, and any other fault is for the request to report.
  }
}
