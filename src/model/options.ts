import type { JsonObject } from "../spec/types.js";
import type { OperationOverride } from "./overrides.js";

/** What the config can change about the model. */
export interface ModelOptions {
  name?: string;
  baseUrl?: string;
  /** Keeps the operations it accepts. With it, schemas that no kept operation uses are dropped. */
  select?(operation: OperationSource): boolean;
  override?(operation: OperationSource): OperationOverride | undefined;
  /** `short` drops what frameworks add to an operationId. */
  names?: "spec" | "short";
  /** Another name for an operation, in place of the `name` that it would get. */
  operationName?(operation: OperationSource, name: string): string | undefined;
  previousNames?: PreviousNames;
  /** Makes `date-time` values `Date`s. */
  dates?: boolean;
  /** Makes a response's fields that have a `default` required. */
  requireDefaults?: boolean;
  /** What 64-bit integers are; numbers by default. */
  int64?: "bigint" | "string";
  /** The key of a path parameter in `variables`; the wire name by default. */
  pathParameterKey?(name: string): string;
  /** Keeps path parameters that the path has no place for, for a `baseUrl` function to read, and their `required`. */
  pathParametersAsDeclared?: boolean;
}

/** The `names.id` of each operation key in the last output. It settles who keeps a contested name. */
export interface PreviousNames extends ReadonlyMap<string, string> {
  /** Set when that output had short names. Its edit hooks are by the key of their read. */
  short?: { editHooks: ReadonlyMap<string, string> };
}

/** An operation as the spec declares it. */
export interface OperationSource {
  key: string;
  method: string;
  path: string;
  operationId: string | undefined;
  tags: string[];
  raw: JsonObject;
}
