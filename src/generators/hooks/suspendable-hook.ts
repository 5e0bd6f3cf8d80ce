import { REACT } from "../context.js";
import { pure } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

/** A hook that suspends on `query`, wrapped so that it is tracked. The query is its factory's first argument. */
export function suspendingHook(file: SourceFile, factory: string, query: string, ...args: string[]): string {
  const hook = pure(file.use(factory, REACT), query, ...args).replaceAll("\n", "\n  ");
  const report = pure(file.use("reportSuspense", REACT), query);
  return pure(file.use("wrapSuspendableHook", REACT), `\n  ${hook},\n  ${report},\n`);
}
