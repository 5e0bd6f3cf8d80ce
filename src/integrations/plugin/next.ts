import { loaderEntry, webpackRule } from "./loader-rule.js";
import { checkOptions, type PluginOptions } from "./options.js";

export type { BoundaryOption, PluginOptions } from "./options.js";

interface WebpackConfig {
  module: { rules: unknown[] };
}

/** As much of Next's config as the plugin touches, so that its types need no Next.js. */
interface NextConfig {
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const GLOB = "*.{tsx,jsx,js,mjs}";

/** Adds the plugin that gives each boundary an id of `relative/file.tsx:line` to a Next.js config. */
export default function withBoundaryTracking<Config extends object>(
  config: Config,
  options: PluginOptions = {},
): Config {
  checkOptions(options);
  if (!(options.enabled ?? process.env.NODE_ENV === "development")) return config;
  // Next.js also takes a config as a function of the phase, or as a promise.
  if (typeof config === "function") {
    const load = config as (...args: unknown[]) => object;
    return (async (...args: unknown[]) => withBoundaryTracking(await load(...args), options)) as Config;
  }
  if (config instanceof Promise)
    return config.then((value) => withBoundaryTracking(value, options)) as Config;

  const { turbopack, webpack }: NextConfig = config;
  const rule = { condition: { not: "foreign" }, loaders: [loaderEntry(options)] };
  return {
    ...config,
    turbopack: {
      ...turbopack,
      rules: { ...turbopack?.rules, [GLOB]: [turbopack?.rules?.[GLOB] ?? [], rule].flat() },
    },
    webpack(base: WebpackConfig, context: unknown): WebpackConfig {
      base.module.rules.push(webpackRule(options));
      return webpack ? webpack(base, context) : base;
    },
  };
}
