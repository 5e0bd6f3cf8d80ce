import { webpackRule } from "./loader-rule.js";
import { checkOptions, type PluginOptions } from "./options.js";

export type { BoundaryOption, PluginOptions } from "./options.js";

/** As much of webpack's compiler as the plugin uses, so that its types need no webpack. */
interface Compiler {
  options: { mode?: string | undefined; module: { rules: unknown[] } };
}

/** The webpack plugin that gives each boundary an id of `relative/file.tsx:line`. */
export default function trackBoundaries(options: PluginOptions = {}): { apply(compiler: Compiler): void } {
  checkOptions(options);
  return {
    apply({ options: config }) {
      if (options.enabled ?? config.mode === "development") config.module.rules.push(webpackRule(options));
    },
  };
}
