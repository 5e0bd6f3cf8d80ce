import { join } from "node:path";
import { vi } from "vitest";
import { installed } from "../../scripts/outside.js";

/**
 * The low end of the peer range, the last version on which a cancelled refetch leaves an error, and one on which it
 * sets a whole state, as a reset does.
 */
const OLDER = {
  "5.80.0": ["query-low", "query-first"],
  "5.85.0": ["query-low", "query-cancelling"],
  "5.90.2": ["query-middle", "@tanstack/react-query"],
};

export const QUERY_VERSIONS = ["latest", ...Object.keys(OLDER)];

/** Makes the modules that are imported from now on use that version of TanStack Query, and returns it. */
export function switchQueryTo(version: string): Promise<typeof import("@tanstack/react-query")> {
  vi.resetModules();
  const [tool, folder] = OLDER[version as keyof typeof OLDER] ?? [];
  if (folder) {
    const entry = join(installed(`test/tools/${tool}`), "node_modules", folder, "build/modern/index.js");
    vi.doMock("@tanstack/react-query", () => import(/* @vite-ignore */ entry));
  } else vi.doUnmock("@tanstack/react-query");
  return import("@tanstack/react-query");
}
