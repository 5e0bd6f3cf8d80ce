import type { OperationOverride } from "../model/overrides.js";
import type { JsonObject } from "../spec/types.js";

/** Matches an operation when any entry does. In a string, `*` stands for any text. */
export interface OperationFilter {
  tags?: (string | RegExp)[];
  /** As the spec writes them: `/pet/{petId}`, `/admin/*`. */
  paths?: (string | RegExp)[];
  operationIds?: (string | RegExp)[];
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
  /** Overrides, by operationId or by method and path: `"POST /search"`. */
  operations?: Record<string, OperationOverride>;
  /** `false` stops writes from refreshing reads, but for those that `operations` gives rules. */
  invalidates?: false;
  /** Changes the spec, in place or by returning another. It gets OpenAPI 3.x, also for a Swagger input. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must be accepted
  patch?(document: SpecDocument): object | void | Promise<object | void>;
  /** Whether to write `mocks.ts`. Default: when the app's package.json lists msw. */
  mocks?: boolean;
  /** What relative imports end with. Default: `.js`, or nothing for a bundler that needs that. */
  importExtension?: ".js" | ".ts" | "";
  /** Makes warnings fatal. */
  strict?: boolean;
}

/** An OpenAPI 3.x document, typed as far as a patch can rely on it. */
export interface SpecDocument extends JsonObject {
  openapi: string;
  paths?: Record<string, JsonObject & Partial<Record<Method, JsonObject>>>;
  components?: JsonObject & { schemas?: Record<string, SpecSchema> };
}

type Method = "get" | "put" | "post" | "delete" | "options" | "head" | "patch" | "trace" | "query";

interface SpecSchema extends JsonObject {
  required?: string[];
  properties?: Record<string, SpecSchema>;
}

export type Config = ApiConfig | ApiConfig[];

/** Gives a config file its types. */
export const defineConfig = (config: Config): Config => config;
