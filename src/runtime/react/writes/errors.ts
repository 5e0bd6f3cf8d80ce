import type { Client, ClientConfig } from "../../client/client.js";

export const statusOf = (error: unknown): number => (error as { status?: number } | null)?.status ?? 0;

/** Whether the server said no. After any other failure, the write may have been carried out. */
export const isRefusal = (error: unknown): boolean => statusOf(error) >= 400 && statusOf(error) < 500;

/** Whether sending fewer edits could succeed. No part of a body is to blame for these statuses. */
export const mayBlameOneEdit = (error: unknown): boolean =>
  isRefusal(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

/** Whether the server said yes, and only its response could not be read. */
export const isAccepted = (error: unknown): boolean => statusOf(error) >= 200 && statusOf(error) < 300;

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
 * Calls `check` at the last moment: credentials may be awaited, and middleware may replay a request with new ones.
 * Each request still gets the settings that the client has by then.
 */
export const withLastCheck = (client: Client<never>, check: (init: RequestInit) => void): Client<never> => ({
  ...client,
  get config(): ClientConfig {
    const { fetch: send = fetch } = client.config;
    return {
      ...client.config,
      fetch(url, init) {
        check(init);
        return send(url, init);
      },
    };
  },
});
