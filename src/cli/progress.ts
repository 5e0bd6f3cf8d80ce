import type { Progress } from "../spec/download.js";
import { isLive } from "./terminal.js";

const TICK_MS = 150;
/** A download that is over by now needs no progress line. */
const QUIET_TICKS = 2;
const FRAMES = "-\\|/";
const CLEAR_LINE = "\r\x1b[K";

const size = (bytes: number): string =>
  bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} kB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;

function lineFor({ name, received, total }: Progress, tick: number): string {
  const amount = total ? `${size(received)} of ${size(total)}` : received ? size(received) : "waiting";
  const start = `${FRAMES[tick % FRAMES.length]} Downloading (${amount}) `;
  // A line that wraps cannot be cleared.
  return (start + name).slice(0, (process.stderr.columns || 80) - 1);
}

/** Runs a task, and shows its slow downloads on one line of a terminal. */
export async function withProgress<T>(
  task: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  let latest: Progress;
  let timer: NodeJS.Timeout | undefined;
  let ticks = 0;
  const draw = (): void => {
    if (++ticks > QUIET_TICKS) process.stderr.write(CLEAR_LINE + lineFor(latest, ticks));
  };
  try {
    return await task((progress) => {
      latest = progress;
      if (isLive(process.stderr)) timer ??= setInterval(draw, TICK_MS);
    });
  } finally {
    clearInterval(timer);
    if (ticks > QUIET_TICKS) process.stderr.write(CLEAR_LINE);
  }
}
