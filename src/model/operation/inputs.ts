import { plainName } from "../resources/vocabulary.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";

/** What stands before a paging parameter's own name: `pagination[page]`, `paging.limit`. */
const PARAMETER_GROUP = /^(pagination|paging|pageable|pagerequest|pager|options|params|query|request|filter)/;

/** A value that a caller can send: a parameter, or a field of an object parameter or of the body. */
export interface Input {
  /** As the runtime knows it: `limit`, or `pageable[size]` for a field. */
  key: string;
  /** As the config names it: `limit`, `pageable.size`. */
  name: string;
  /** Its `plainName`, and the same without a `PARAMETER_GROUP`. */
  plain: string[];
  in: Parameter["in"] | "body";
  /** The object parameter that it is a field of. */
  within?: string;
  schema: Schema;
  description: string;
}

function inputOf(name: string, rest: Omit<Input, "name" | "plain">): Input {
  const plain = plainName(name);
  return { name, plain: [plain, plain.replace(PARAMETER_GROUP, "")], ...rest };
}

function withFields(
  parameter: Pick<Parameter, "name" | "key" | "schema" | "description">,
  at: Input["in"],
): Input[] {
  const { name, key, schema, description = schema.description ?? "" } = parameter;
  const fields = propertiesOf(schema).map((field) =>
    inputOf(`${name}.${field.name}`, {
      key: `${key}[${field.name}]`,
      in: at,
      within: key,
      schema: field.schema,
      description: field.schema.description ?? "",
    }),
  );
  return [inputOf(name, { key, in: at, schema, description }), ...fields];
}

/** The fields of a body, or of a parameter that is the whole query. */
const spread = (schema: Schema, at: Input["in"]): Input[] =>
  propertiesOf(schema).flatMap(({ name, schema }) =>
    withFields({ name, key: name, schema, description: undefined }, at),
  );

export const queryInputs = ({ parameters }: Operation): Input[] =>
  parameters.flatMap((parameter) => {
    if (parameter.in === "querystring") return spread(parameter.schema, "query");
    return parameter.in === "query" ? withFields(parameter, "query") : [];
  });

/** What only the config can page by. */
export const otherInputs = ({ parameters, body }: Operation): Input[] => [
  ...parameters.flatMap((parameter) => (parameter.in === "header" ? withFields(parameter, "header") : [])),
  ...(body ? spread(body.schema, "body") : []),
];

export const wholeNumber = (value: unknown): number | undefined =>
  /^\d{1,9}$/.test(String(value)) ? Number(value) : undefined;

/** Whether a parameter counts from 0 or 1, where the spec says so. A minimum of 0 often only means "unsigned". */
export function firstIndexOf({ schema, description }: Input): number | undefined {
  const flat = flatten(schema);
  const said = /\b(?:(zero|0)|one|1)[- ](?:based|indexed)\b/i.exec(description);
  const first =
    wholeNumber(flat.default) ??
    (flat.kind === "number" && flat.minimum === 1 ? 1 : said ? Number(!said[1]) : undefined);
  return first === 0 || first === 1 ? first : undefined;
}
