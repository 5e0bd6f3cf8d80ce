// TanStack's own packages that take a cache to another tab, or over a reload.
import { createRequire } from "node:module";
import { join } from "node:path";
import { installed } from "../../scripts/outside.js";

const load = createRequire(join(installed("test/tools/query-sync"), "package.json"));

export const { broadcastQueryClient } = load("@tanstack/query-broadcast-client-experimental");
export const { experimental_createQueryPersister, persistQueryClientRestore, persistQueryClientSubscribe } =
  load("@tanstack/query-persist-client-core");

/** How a persister copies what it stores: as `localStorage` needs it, or as IndexedDB does. */
export const COPIES: Record<string, (value: any) => any> = {
  JSON: (value) => JSON.parse(JSON.stringify(value)),
  "a structured clone": (value) => structuredClone(value),
};

/** Stores a client on every change. `errors` has what kept it from doing so. */
export function persist(queryClient: unknown, copy = COPIES.JSON) {
  let stored: unknown;
  const errors: unknown[] = [];
  const persister = {
    persistClient(client: unknown) {
      try {
        stored = copy(client);
      } catch (error) {
        errors.push(error);
      }
    },
    restoreClient: () => stored,
    removeClient() {},
  };
  const stop: () => void = persistQueryClientSubscribe({ queryClient, persister });
  const restoreInto = (reloaded: unknown): Promise<void> => {
    stop();
    return persistQueryClientRestore({ queryClient: reloaded, persister });
  };
  return { errors, restoreInto };
}

/** A transport for TanStack's broadcast, whose messages wait until `deliver` is called. */
export function manualChannel() {
  const tabs = new Set<{ receive?(message: unknown): void }>();
  const messages: (() => void)[] = [];
  const method = {
    type: "manual",
    microSeconds: () => 0,
    create: () => [...tabs.add({})].at(-1),
    close: (tab: object) => tabs.delete(tab),
    onMessage: (tab: object, receive: unknown) => Object.assign(tab, { receive }),
    async postMessage(sender: object, message: unknown) {
      const copy = structuredClone(message);
      for (const tab of tabs) if (tab !== sender) messages.push(() => tab.receive?.(copy));
    },
  };
  function deliver() {
    for (const message of messages.splice(0)) message();
  }
  return { options: { type: "manual", methods: [method] }, deliver };
}
