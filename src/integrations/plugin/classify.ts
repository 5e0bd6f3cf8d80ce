import { dirname, resolve } from "node:path";
import type { BoundaryKind } from "../../runtime/react/tracker/context.js";
import type { Origin } from "./bindings.js";
import type { BoundaryOption, TransformOptions } from "./options.js";

const BUILT_IN: BoundaryOption[] = [
  { component: "Suspense", from: "react" },
  { component: "Suspense", from: "@suspensive/react" },
];

// Generated code is imported from anywhere, through aliases and re-exports, so only the name tells.
const GENERATED_NAME = /^(?!ErrorBoundary$).+Boundary\d*$/;

const modulePath = (folder: string, specifier: string): string =>
  resolve(folder, specifier).replace(/([\\/]index)?(\.[cm]?[jt]sx?)?$/, "");

/** What kind of boundary an imported tag is, if it is one. */
export function classify(
  tag: string,
  { from, path }: Origin,
  file: string,
  { root, boundaries }: TransformOptions,
): BoundaryKind | "generated" | undefined {
  // A default import of a CommonJS package stands for all of it, as `React` does.
  const name = (path.length > 1 && path[0] === "default" ? path.slice(1) : path).join(".");
  const isSameModule = (option: string): boolean =>
    option === from ||
    (option.startsWith(".") &&
      from.startsWith(".") &&
      modulePath(root, option) === modulePath(dirname(file), from));
  const match = [...boundaries, ...BUILT_IN].find(
    (option) =>
      (option.component === name || (name === "default" && option.component === tag)) &&
      isSameModule(option.from),
  );
  if (match) return match.kind ?? (/suspense/i.test(name === "default" ? tag : name) ? "suspense" : "error");
  return GENERATED_NAME.test(name) ? "generated" : undefined;
}
