import type { OperationOverride } from "../model/overrides.js";
import type { SpecDocument, SpecOperation } from "./spec-document.js";

export type { SpecDocument, SpecOperation };

/** Matches an operation when any entry does. In a string, `*` stands for any text. */
export interface OperationFilter {
  tags?: (string | RegExp)[];
  /** As the spec writes them: `/pet/{petId}`, `/admin/*`. */
  paths?: (string | RegExp)[];
  operationIds?: (string | RegExp)[];
}

/** What `operationName` is told. */
export interface OperationToName {
  /** What the operation is called otherwise: `getPetById`. */
  name: string;
  operationId: string | undefined;
  /** In upper case. */
  method: string;
  path: string;
  tags: string[];
}

/** One API. Relative paths start at the config file. */
export interface ApiConfig {
  /** The spec: a file, a URL or a document. */
  input: string | URL | object;
  /** The folder to write to. Default: `src/api`. */
  output?: string;
  /** The first part of every query key. Default: from the spec's title. */
  name?: string;
  /** Where requests go. Default: the spec's first server. */
  baseUrl?: string;
  /** For downloading the spec. They go to its origin alone, and never into the output. */
  headers?: Record<string, string | undefined>;
  /** Origins besides the spec's own that a `$ref` may lead to. */
  allowOrigins?: string[];
  /** Seconds that downloading may take. Default: 120. */
  timeout?: number;
  /** Keeps only these operations, and the schemas they use. */
  include?: OperationFilter;
  /** Drops these operations, and the schemas that no other uses. It wins over `include`. */
  exclude?: OperationFilter;
  /** Overrides, by operationId or by method and path: `"POST /search"`. In a key, `*` stands for any text. */
  operations?: Record<string, OperationOverride>;
  /** `false` stops writes from refreshing reads, but for those that `operations` gives rules. */
  invalidates?: false;
  /**
   * Changes the spec, in place or by returning another. It gets OpenAPI 3.x, also for a Swagger input, and a list
   * of its operations.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must be accepted
  patch?(document: SpecDocument, operations: SpecOperation[]): object | void | Promise<object | void>;
  /** `short` drops what frameworks add to an operationId. Default: `spec`, which keeps it whole. */
  names?: "spec" | "short";
  /** Names an operation, or returns nothing to keep `name`. A `name` in `operations` wins over it. */
  operationName?(operation: OperationToName): string | undefined;
  /** Writes `zod.ts`: Zod 4 schemas, and a middleware that checks responses. */
  zod?: boolean;
  /** Makes `date-time` values `Date`s. A plain `date` stays a string. */
  dates?: boolean;
  /** Makes a response's fields that have a `default` required. They stay optional in requests. */
  requireDefaults?: boolean;
  /** What `int64` integers are. Default: numbers, which lose digits beyond 2^53. */
  int64?: "bigint" | "string";
  /** Writes no queries, hooks or components, so that the output needs no React. */
  fetchersOnly?: boolean;
  /** Whether to write `mocks.ts`. Default: when the app's package.json lists msw. */
  mocks?: boolean;
  /** Whether to write `fakes.ts`, with a factory for each schema. Default: with the mocks. */
  fakes?: boolean;
  /** What relative imports end with. Default: `.js`, or nothing for a bundler that needs that. */
  importExtension?: ".js" | ".ts" | "";
  /** Makes warnings fatal. */
  strict?: boolean;
}

export type Config = ApiConfig | ApiConfig[];

/**
 * Gives a config file its types.
 *
 * @example
 * export default defineConfig({ input: "./openapi.yaml", output: "src/api" });
 */
export const defineConfig = (config: Config): Config => config;
