import { plainName } from "../resources/vocabulary.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";

/** What stands before a paging parameter's own name: `pagination[page]`, `paging.limit`. */
const PARAMETER_GROUP =
  /^(pagination|paging|pageable|pagerequest|pager|options|params|query|request|filter)+/;
/** Deep enough for `query.paging.limit`. A group may hold itself. */
const MAX_DEPTH = 2;

/** A value that a caller can send: a parameter, or a field of an object parameter or of the body. */
export interface Input {
  /** As the runtime knows it: `limit`, or `pageable[size]` for a field. */
  key: string;
  /** As the config names it: `limit`, `pageable.size`. */
  name: string;
  /** Its `plainName`, and the same without a `PARAMETER_GROUP`. */
  plain: string[];
  in: Parameter["in"] | "body";
  /** The object parameter, or the field of the body, that it is in. */
  within: string | undefined;
  schema: Schema;
  description: string;
}

type Declared = Pick<Parameter, "name" | "key" | "schema"> &
  Partial<Pick<Parameter, "description" | "style">>;

/** A parameter and its fields. Those of a field count too where that is only a group. */
function withFields(parameter: Declared, at: Input["in"]): Input[] {
  const inputsAt = (path: string[], schema: Schema, description = schema.description ?? ""): Input[] => {
    const name = [parameter.name, ...path].join(".");
    // A JSON parameter holds a whole request, whatever it is called.
    const own = parameter.style === "json" && path.length > 0 ? path.join(".") : name;
    const plain = [plainName(name), plainName(own).replace(PARAMETER_GROUP, "")];
    const key = parameter.key + path.map((field) => `[${field}]`).join("");
    const within = path.length > 0 ? parameter.key : undefined;
    const isOpened = !within || (path.length < MAX_DEPTH && /^(page)?$/.test(plain[1] as string));
    const fields = isOpened ? propertiesOf(schema) : [];
    return [
      { name, key, plain, in: at, within, schema, description },
      ...fields.flatMap((field) => inputsAt([...path, field.name], field.schema)),
    ];
  };
  return inputsAt([], parameter.schema, parameter.description);
}

/** The fields of a body, or of a parameter that is the whole query. */
const spread = (schema: Schema, at: Input["in"]): Input[] =>
  propertiesOf(schema).flatMap(({ name, schema }) => withFields({ name, key: name, schema }, at));

export const queryInputs = ({ parameters }: Operation): Input[] =>
  parameters.flatMap((parameter) => {
    if (parameter.in === "querystring") return spread(parameter.schema, "query");
    return parameter.in === "query" ? withFields(parameter, "query") : [];
  });

export const bodyInputs = ({ body }: Operation): Input[] => (body ? spread(body.schema, "body") : []);

export const headerInputs = ({ parameters }: Operation): Input[] =>
  parameters.flatMap((parameter) => (parameter.in === "header" ? withFields(parameter, "header") : []));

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
