import type { BoundaryKind } from "../../runtime/react/tracker/context.js";

export interface BoundaryOption {
  /** The exported name. For a default export, `default` or the name that it is imported under. */
  component: string;
  /** The import specifier as files write it, or a path from the project's root that starts with `.`. */
  from: string;
  /** `suspense` when the name contains "Suspense", else `error`. */
  kind?: BoundaryKind;
}

export interface PluginOptions {
  /** Development only by default. */
  enabled?: boolean | undefined;
  /** Components to track besides `Suspense` and generated boundaries. */
  boundaries?: BoundaryOption[] | undefined;
}

export interface TransformOptions {
  /** The folder that ids are relative to. */
  root: string;
  boundaries: BoundaryOption[];
}

/** The files that can hold JSX. */
export const SOURCE_FILE = /\.(tsx|jsx|m?js)$/;

function fail(problem: string): never {
  throw new TypeError(`openapi-suspense build plugin: ${problem}`);
}

/** Config files are often plain JavaScript, where a slip would otherwise switch tracking off in silence. */
export function checkOptions({ enabled, boundaries = [], ...unknown }: PluginOptions): void {
  const [extra] = Object.keys(unknown);
  if (extra) fail(`unknown option "${extra}"; the options are "enabled" and "boundaries"`);
  if (enabled !== undefined && typeof enabled !== "boolean") fail('"enabled" must be true or false');
  if (!Array.isArray(boundaries)) fail('"boundaries" must be a list of { component, from }');
  boundaries.forEach((boundary: Partial<BoundaryOption> | null, index) => {
    if (typeof boundary?.component !== "string" || typeof boundary.from !== "string")
      fail(`boundaries[${index}] must be { component, from }, both strings`);
    if (![undefined, "suspense", "error"].includes(boundary.kind))
      fail(`boundaries[${index}].kind must be "suspense" or "error"`);
  });
}
