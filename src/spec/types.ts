/** Any object of a spec. Real specs break the specification's types, so every read is checked. */
export type JsonObject = { [key: string]: unknown };

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * The key of the root document under which other files are kept, each by its path relative to the root
 * file. A reference to `../pet.yaml#/Pet` reads `#/x-external-files/..~1pet.yaml/Pet` after loading.
 */
export const EXTERNAL_FILES = "x-external-files";

/** One OpenAPI 3.x document in which every `$ref` that can be followed starts with `#`. */
export interface LoadedSpec {
  document: JsonObject;
  /** Where it was downloaded from, after redirects and without credentials; relative `servers` start here. */
  url?: string;
  /** The absolute path of every local file that was read. */
  files: string[];
  /** For an upgraded spec: rewrites the pointers in a warning to those of the file as it was written. */
  inSourceTerms?(text: string): string;
}

/** The keys of an OpenAPI 3.x path item that hold an operation. */
export const METHODS = new Set([
  "get",
  "put",
  "post",
  "delete",
  "options",
  "head",
  "patch",
  "trace",
  "query",
]);
