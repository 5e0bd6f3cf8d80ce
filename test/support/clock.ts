import { setImmediate } from "node:timers/promises";

/** Waits until the clock has moved on. TanStack Query tells newer data from older by its millisecond. */
export async function nextMillisecond() {
  const start = Date.now();
  while (Date.now() <= start) await setImmediate();
}
