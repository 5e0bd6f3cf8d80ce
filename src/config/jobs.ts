import { dirname, resolve } from "node:path";
import type { Progress } from "../spec/download.js";
import { displayPath } from "../spec/location.js";
import { badConfig, callback, flag, is, isText, listOf, objectOf, text } from "./checks.js";
import { CONFIG_FILE, findConfig, readConfig } from "./file.js";
import { API_FIELDS, apisOf } from "./rules.js";
import { didYouMean } from "./suggest.js";
import type { ApiConfig, Config } from "./types.js";

export const DEFAULT_OUTPUT = "src/api";

export interface RunOptions {
  /** Where relative paths start and the config file is looked for. */
  cwd?: string;
  /** A config, or its file's path. Default, when there is no `input`: the config file in `cwd`. */
  config?: string | Config;
  /** Only the API of the config that has this `name`. */
  api?: string;
  /** Writes nothing, and reports what is stale. */
  check?: boolean;
  /** Also reports which operations changed, as `check` does. */
  diff?: boolean;
  /** HAR files, or downloads of the devtools, whose sizes go into `sizes.json`. */
  learn?: string[];
  onProgress?(progress: Progress): void;
  /** Hears of each file and URL before it is read. */
  onRead?(url: URL): void;
}

/** With `input`, one API and no config file. Without, the config's APIs, overridden by the keys given. */
export type GenerateOptions = Partial<ApiConfig> & RunOptions;

/** One API to generate. */
export interface Job extends ApiConfig {
  /** Absolute. */
  output: string;
  /** Where a relative `input` starts. */
  root: string;
  /** The file that its settings come from. */
  configFile?: string | undefined;
}

const checkOptions = objectOf<GenerateOptions>({
  ...API_FIELDS,
  cwd: text,
  config: is("a path or a config", (value) => isText(value) || typeof value === "object"),
  api: text,
  check: flag,
  diff: flag,
  learn: listOf(text),
  onProgress: callback,
  onRead: callback,
});

/** Settings that two APIs cannot share. A token for one must not reach the other's server. */
const PER_API = ["output", "name", "baseUrl", "headers"] as const;

export async function resolveJobs(options: GenerateOptions): Promise<Job[]> {
  checkOptions(options, "");
  const { cwd: givenCwd, config, api, check, diff, learn, onProgress, onRead, ...settings } = options;
  const cwd = resolve(givenCwd ?? ".");
  const overrides: Partial<ApiConfig> = Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  );
  if (overrides.output) overrides.output = resolve(cwd, overrides.output);
  if (settings.input !== undefined && (config ?? api) !== undefined)
    throw badConfig("Give either a spec, or --config and --api; not both.");

  const { apis, root, configFile } =
    settings.input === undefined
      ? await configured(options, cwd)
      : { apis: [{ input: settings.input }], root: cwd, configFile: undefined };
  const chosen = api === undefined ? apis : [named(api, apis)];
  const shared = chosen.length > 1 && PER_API.find((key) => key in overrides);
  if (shared)
    throw badConfig(
      `The config has ${chosen.length} APIs, which cannot share "${shared}". Choose one with --api <name>.`,
    );

  const outputOf = ({ output }: Partial<ApiConfig>): string => resolve(root, output ?? DEFAULT_OUTPUT);
  const clash = apis
    .map(outputOf)
    .find((dir, index, all) => all.findIndex((other) => other.toLowerCase() === dir.toLowerCase()) < index);
  if (clash) throw badConfig(`Two APIs write to ${displayPath(clash, cwd)}. Give each its own "output".`);
  return chosen.map((own: ApiConfig) => {
    const merged = { ...own, ...overrides };
    return {
      ...merged,
      headers: { ...own.headers, ...overrides.headers },
      output: outputOf(merged),
      root,
      configFile,
    };
  });
}

async function configured(
  { config, onRead }: RunOptions,
  cwd: string,
): Promise<{ apis: ApiConfig[]; root: string; configFile?: string }> {
  if (typeof config === "object") return { apis: apisOf(config), root: cwd };
  const path = config === undefined ? findConfig(cwd, onRead) : resolve(cwd, config);
  if (path) return { apis: await readConfig(path, cwd, onRead), root: dirname(path), configFile: path };
  throw badConfig(`No spec given, and no ${CONFIG_FILE} here. Run \`gen <url or file>\` or \`gen init\`.`);
}

function named(name: string, apis: ApiConfig[]): ApiConfig {
  const found = apis.find((api) => api.name === name);
  if (found) return found;
  const hint = didYouMean(
    name,
    apis.flatMap((api) => api.name ?? []),
  );
  throw badConfig(`No API of the config has the name "${name}".${hint}`);
}
