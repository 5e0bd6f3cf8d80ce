import { annotate } from "../schema/combine.js";
import { flatten } from "../schema/flatten.js";
import type { NamedSchema, Schema } from "../schema/types.js";
import type { RequestBody } from "../types.js";

/** How many objects, lists and unions deep a form is searched. This stops the search in recursive schemas. */
const MAX_STEPS = 5;

interface Place {
  steps: number;
  /** The names of the properties that lead here. */
  path: string[];
}

const hasChangedItem = <T>(before: T[], after: T[]): boolean =>
  after.some((each, index) => each !== before[index]);

/** A form's schema in which every file part takes a file, also one declared as a string, and whether any is binary. */
export function withFileParts(
  form: Schema,
  encoding: RequestBody["encoding"],
): { schema: Schema; hasBinary: boolean } {
  let hasBinary = false;
  // The lowest depth at which each named schema was found to have no file, as many paths may lead to it.
  const searched = new Map<NamedSchema, number>();

  function widen(schema: Schema, { steps, path }: Place): Schema {
    const named = schema.kind === "ref" && path.length > 1 ? schema.target : undefined;
    if (steps > MAX_STEPS || (named && steps >= (searched.get(named) ?? Infinity))) return schema;
    const widened = widenOnce(schema, { steps, path });
    if (named && widened === schema) searched.set(named, steps);
    return widened;
  }

  function widenOnce(schema: Schema, { steps, path }: Place): Schema {
    const flat = flatten(schema);
    if (flat.readOnly) return schema;
    const inner = { steps: steps + 1, path };
    switch (flat.kind) {
      case "binary":
        hasBinary = true;
        return schema;
      case "string": {
        // Below the form's own fields, text with a media type is just text in a JSON part.
        const type =
          path.length === 1 && (encoding.get(path[0] as string)?.contentType ?? flat.contentMediaType);
        if (!type && flat.format !== "binary" && !(path.length === 1 && flat.format === "byte"))
          return schema;
        hasBinary ||= flat.format === "binary";
        return annotate({ kind: "union", members: [{ kind: "binary" }, schema] }, flat);
      }
      case "array": {
        const items = widen(flat.items, inner);
        return items === flat.items ? schema : { ...flat, items };
      }
      case "union": {
        const members = flat.members.map((member) => widen(member, inner));
        return hasChangedItem(flat.members, members) ? { ...flat, members } : schema;
      }
      case "object": {
        const properties = flat.properties.map((property) => {
          const widened = widen(property.schema, { ...inner, path: [...path, property.name] });
          return widened === property.schema ? property : { ...property, schema: widened };
        });
        return hasChangedItem(flat.properties, properties) ? { ...flat, properties } : schema;
      }
      default:
        return schema;
    }
  }

  const schema = widen(form, { steps: 0, path: [] });
  return { schema, hasBinary };
}
