import type { Client, ClientConfig } from "../../client/client.js";

export const statusOf = (error: unknown): number => (error as { status?: number } | null)?.status ?? 0;

/** True for a 4xx. After any other failure, the write may have been carried out. */
export const isClientError = (error: unknown): boolean => statusOf(error) >= 400 && statusOf(error) < 500;

/** True if sending fewer edits could succeed. The listed statuses have nothing to do with the body. */
export const mayBeCausedByOneEdit = (error: unknown): boolean =>
  isClientError(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

/** True if the write succeeded with a 2xx, and only its response could not be parsed. */
export const hasSuccessStatus = (error: unknown): boolean => statusOf(error) >= 200 && statusOf(error) < 300;

/**
 * An edit rejects with this when its request succeeded but the server kept the old value of a field.
 *
 * @example
 * editPet((pet) => ({ ...pet, name })).catch((error) => {
 *   if (error instanceof NotSavedError) alert(`Not saved: ${error.fields.join(", ")}`);
 * });
 */
export class NotSavedError extends Error {
  override name = "NotSavedError";
  /** The fields that were not saved, as dotted paths such as `"owner.city"`. */
  readonly fields: string[];

  constructor(operationId: string, fields: string[], options?: { cause?: unknown }) {
    const message = `The edit was not saved: ${operationId} succeeded, but the server kept the old value of ${fields.join(", ")}.`;
    super(message, options);
    this.fields = fields;
  }
}

// React Native has no `DOMException`, and its signals have neither `reason` nor `throwIfAborted`.
export function signOutError(): Error {
  const message = "The write was not sent: the cache was cleared, or its query was removed or reset.";
  if (typeof DOMException === "function") return new DOMException(message, "AbortError");
  return Object.assign(new Error(message), { name: "AbortError" });
}

export function throwIfSignedOut(signal: AbortSignal): void {
  if (signal.aborted) throw signOutError();
}

/**
 * A client that calls `check` right before each `fetch`. Any earlier would miss a sign-out while credentials are awaited,
 * or while middleware replays the request. `config` is a getter, so each request gets the client's latest settings.
 */
export const withCheckBeforeFetch = (client: Client<never>, check: () => void): Client<never> => ({
  ...client,
  get config(): ClientConfig {
    const { fetch: send = fetch } = client.config;
    return {
      ...client.config,
      fetch(url, init) {
        check();
        return send(url, init);
      },
    };
  },
});
