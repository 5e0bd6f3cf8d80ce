// `use()` and `useActionState` suspend by throwing a private error, which only its message gives away.
const isReactSignal = ({ message }: Error): boolean =>
  /^Minified React error #(460|542);/.test(message) ||
  (process.env.NODE_ENV !== "production" && message.startsWith("Suspense Exception: This is not a real"));

/** Whether a value thrown during render asks React to wait, as opposed to being a real error. */
export function isSuspension(thrown: unknown): boolean {
  const value = thrown as { then?: unknown } | null | undefined;
  return typeof value?.then === "function" || (thrown instanceof Error && isReactSignal(thrown));
}
