// A spec as the config's `patch` sees it.
import type { JsonObject } from "../spec/types.js";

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

/** An operation and where it stands. */
export interface SpecOperation {
  /** In upper case. */
  method: string;
  path: string;
  /** The document's own object, to be changed in place. */
  operation: JsonObject & {
    operationId?: string | undefined;
    summary?: string | undefined;
    description?: string | undefined;
    tags?: string[] | undefined;
    deprecated?: boolean | undefined;
    security?: Record<string, string[]>[] | undefined;
    parameters?: SpecParameter[] | undefined;
    requestBody?: (SpecMessage & { required?: boolean }) | undefined;
    responses?: Record<string, SpecMessage> | undefined;
  };
}

/** One that is a `$ref` has none of these. */
interface SpecParameter extends JsonObject {
  name?: string;
  in?: string;
  required?: boolean;
  schema?: SpecSchema;
}

interface SpecMessage extends JsonObject {
  content?: Record<string, JsonObject & { schema?: SpecSchema }>;
}
