import { annotate } from "../schema/combine.js";
import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { RequestBody } from "../types.js";

/** How many objects, lists and unions deep a form is searched. Recursive schemas need an end. */
const MAX_STEPS = 5;

interface Place {
  steps: number;
  /** The names of the properties that lead here. */
  path: string[];
}

const differ = <T>(before: T[], after: T[]): boolean => after.some((each, index) => each !== before[index]);

/** A form's schema in which every file part takes a file, also one declared as a string, and whether it has any. */
export function withFileParts(
  form: Schema,
  encoding: RequestBody["encoding"],
): { schema: Schema; hasFiles: boolean } {
  let hasFiles = false;

  function widen(schema: Schema, { steps, path }: Place): Schema {
    const flat = flatten(schema);
    if (flat.readOnly || steps > MAX_STEPS) return schema;
    const inner = { steps: steps + 1, path };
    switch (flat.kind) {
      case "binary":
        hasFiles = true;
        return schema;
      case "string": {
        // Below the form's own fields, text with a media type is just text in a JSON part.
        const type =
          path.length === 1 && (encoding.get(path[0] as string)?.contentType ?? flat.contentMediaType);
        if (!type && flat.format !== "binary" && !(path.length === 1 && flat.format === "byte"))
          return schema;
        hasFiles = true;
        return annotate({ kind: "union", members: [{ kind: "binary" }, schema] }, flat);
      }
      case "array": {
        const items = widen(flat.items, inner);
        return items === flat.items ? schema : { ...flat, items };
      }
      case "union": {
        const members = flat.members.map((member) => widen(member, inner));
        return differ(flat.members, members) ? { ...flat, members } : schema;
      }
      case "object": {
        const properties = flat.properties.map((property) => {
          const widened = widen(property.schema, { ...inner, path: [...path, property.name] });
          return widened === property.schema ? property : { ...property, schema: widened };
        });
        return differ(flat.properties, properties) ? { ...flat, properties } : schema;
      }
      default:
        return schema;
    }
  }

  const schema = widen(form, { steps: 0, path: [] });
  return { schema, hasFiles };
}
