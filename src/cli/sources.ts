import { statSync } from "node:fs";
import { isHttp } from "../spec/location.js";

const MISSING = "missing";

function stampOf(href: string): string {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(new URL(href));
    return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  } catch {
    return MISSING;
  }
}

/**
 * What one step read. Files are compared by their status rather than watched for events, which also works
 * for editors that save by renaming, for files that do not exist yet, and on mounted folders.
 */
export class Sources {
  private readonly stamps = new Map<string, string>();
  private downloadedAt: number | undefined;

  /** Called before the read, so that an edit during it is not missed. */
  readonly add = (url: URL): void => {
    if (isHttp(url)) this.downloadedAt = performance.now();
    else if (!this.stamps.has(url.href)) this.stamps.set(url.href, stampOf(url.href));
  };

  get hasChanged(): boolean {
    return [...this.stamps].some(([href, stamp]) => stampOf(href) !== stamp);
  }

  get hasExistingFile(): boolean {
    return [...this.stamps.values()].some((stamp) => stamp !== MISSING);
  }

  isDue(pollSeconds: number): boolean {
    return this.downloadedAt !== undefined && performance.now() - this.downloadedAt >= pollSeconds * 1000;
  }
}
