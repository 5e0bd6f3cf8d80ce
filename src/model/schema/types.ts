/** A JSON Schema of any OpenAPI version, in one dialect. Schemas form a graph that cycles only through `ref`. */
export type Schema = Annotations &
  (
    | { kind: "unknown" | "never" | "null" | "boolean" | "binary" }
    | StringSchema
    | NumberSchema
    | EnumSchema
    | ArraySchema
    | ObjectSchema
    | { kind: "union"; members: Schema[] }
    | { kind: "intersection"; members: Schema[] }
    | { kind: "ref"; target: NamedSchema }
  );

export interface Annotations {
  /** The only way to say "or null": enums and unions hold no null member. */
  nullable?: boolean;
  description?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  default?: unknown;
  /** The first example, unchecked: it may contradict the schema. */
  example?: unknown;
  /** Set where no `type` is declared, and the kind is only what keywords such as `minLength` suggest. */
  isImplied?: boolean;
  /** Set on a string or number that the app holds as another type. Its `kind` stays that of the wire. */
  appType?: "Date" | "bigint" | "string";
}

export interface StringSchema {
  kind: "string";
  format?: string;
  pattern?: string;
  contentMediaType?: string;
  minLength?: number;
  maxLength?: number;
}

export interface NumberSchema {
  kind: "number";
  integer?: boolean;
  format?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

export interface EnumSchema {
  kind: "enum";
  values: unknown[];
  labels?: EnumLabel[];
}

/** What the spec says about one value, by `x-enum-varnames` and similar extensions. */
export interface EnumLabel {
  value: unknown;
  name?: string;
  description?: string;
}

export interface ArraySchema {
  kind: "array";
  /** The items after `prefixItems`. */
  items: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
}

export interface ObjectSchema {
  kind: "object";
  properties: Property[];
  /** The type of other keys: `never` when they are forbidden, absent when the spec is silent. */
  additional?: Schema;
  /** The patterns that other keys must match, from `patternProperties` or `propertyNames`. */
  keyPatterns?: string[];
  minProperties?: number;
  maxProperties?: number;
}

export interface Property {
  name: string;
  schema: Schema;
  required: boolean;
  /** Set by `requireDefaults`: the server fills in its `default`, so a response always has it. */
  isDefaulted?: boolean;
  /** Listed under `required` with no schema beside it; another `allOf` member may declare it. */
  undeclared?: boolean;
}

/** A schema that is exported by name. */
export interface NamedSchema {
  /** The exported type. */
  name: string;
  /** The exported type for requests, where it differs from the one for responses. */
  inputName?: string;
  /** Its key under `components.schemas`, if it stands there. */
  component?: string;
  /** Its `title` as a type's name, where its key is only a number such as `def-0`. */
  title?: string;
  /** The tag value that `x-discriminator-value` gives it in place of its name. */
  tag?: string;
  location: string;
  schema: Schema;
}
