import type { LoggedRequest } from "./log.js";

/** Requests that belong together, such as those of one navigation. Each has its own time axis. */
export interface Burst {
  start: number;
  end: number;
  requests: LoggedRequest[];
}

const QUIET_MS = 1000;

/** Splits the log wherever the network was quiet. A request stays with the one that it waited for. */
export function burstsOf(requests: LoggedRequest[], now: number): Burst[] {
  const bursts: Burst[] = [];
  for (const request of requests) {
    const { start, end = now, wait } = request;
    const last = bursts.at(-1);
    if (last && (wait || start - last.end < QUIET_MS)) {
      last.requests.push(request);
      last.end = Math.max(last.end, end);
    } else bursts.push({ start, end, requests: [request] });
  }
  return bursts;
}
