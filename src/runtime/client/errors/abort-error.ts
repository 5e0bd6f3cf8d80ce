/** What `fetch` throws for an aborted signal. React Native's signals have no `reason`, and it has no `DOMException`. */
export const abortErrorOf = (signal?: AbortSignal | null): unknown =>
  signal?.reason ?? Object.assign(new Error("The request was aborted"), { name: "AbortError" });
