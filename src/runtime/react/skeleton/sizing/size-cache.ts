import { hashKey, type QueryKey } from "@tanstack/react-query";
import type { KeyDetails } from "../../../query/key.js";
import type { SizeStore, SkeletonDefaults } from "../defaults.js";

/** Everything is in this one item. The number is the version of its format. */
const ITEM = "openapi-suspense:sizes:1";
const MAX_CHARACTERS = 100_000;

export type Entry = [key: string, sizes: unknown];

/** The sizes that skeletons remember. The store is read each time, so clearing it forgets them at once. */
export interface SizeCache {
  setting?: SkeletonDefaults["memory"];
  read(): Map<string, unknown>;
  write(entries: Entry[]): void;
  /** Development only. */
  forget?(): void;
}

/** A short hash, so that the store shows no variable. A collision costs one skeleton of the wrong size. */
export const storageKeyOf = (...parts: unknown[]): string =>
  (
    [...hashKey(parts)].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 1) >>> 4
  ).toString(36);

interface StorageKeys {
  /** The last response to the query itself. */
  own: string;
  /** The last complete response of its operation. */
  shared: string;
  /** The longest response since then that its page size cut off. For other calls, its length is only a lower bound. */
  cut: string;
}

export function storageKeysOf(queryKey: QueryKey): StorageKeys {
  const operation = [queryKey[0], (queryKey.at(-1) as KeyDetails).operation];
  return {
    own: storageKeyOf(queryKey),
    shared: storageKeyOf(...operation),
    cut: storageKeyOf(...operation, "cut"),
  };
}

export function createSizeCache(): SizeCache {
  /** The sizes while the store is missing, blocked or full. They last until the page is left. */
  let unsaved: string | undefined;
  function store({ setting = "session" }: SizeCache): SizeStore | undefined {
    // Reading these properties throws where storage is blocked.
    if (setting === "session") return window.sessionStorage;
    if (setting === "local") return window.localStorage;
    return setting === "none" ? undefined : setting;
  }

  function save(all: Map<string, unknown>): void {
    const kept = [...all];
    unsaved = JSON.stringify(kept);
    while (unsaved.length > MAX_CHARACTERS) {
      kept.splice(0, Math.ceil(kept.length / 4));
      unsaved = JSON.stringify(kept);
    }
    try {
      const target = store(sizeCache);
      target?.setItem(ITEM, unsaved);
      if (target) unsaved = undefined;
    } catch {
      // Blocked or full.
    }
  }

  const sizeCache: SizeCache = {
    read() {
      try {
        return new Map(JSON.parse(unsaved ?? store(sizeCache)?.getItem(ITEM) ?? "[]"));
      } catch {
        return new Map();
      }
    },
    write(entries) {
      const all = sizeCache.read();
      if (entries.every(([key, sizes]) => JSON.stringify(all.get(key)) === JSON.stringify(sizes))) return;
      for (const [key, sizes] of entries) {
        // Deleting first moves the entry to the end, and `save` evicts from the start.
        all.delete(key);
        all.set(key, sizes);
      }
      save(all);
    },
  };
  if (process.env.NODE_ENV !== "production") {
    sizeCache.forget = () => save(new Map());
  }
  return sizeCache;
}
