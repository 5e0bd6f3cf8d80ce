import { propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";
import { PARAMETER_GROUP } from "./conventions.js";
import { plainName } from "./fields.js";

/** A value that a caller can send: a parameter, or a field of an object parameter or of the body. */
export interface Input {
  /** As the runtime knows it: `limit`, or `pageable[size]` for a field. */
  key: string;
  /** As the config names it: `limit`, `pageable.size`. */
  name: string;
  /** As conventions are compared: with its group, and without one that only says "paging". */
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
