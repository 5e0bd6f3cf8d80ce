import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Schema } from "../schema/types.js";
import { mergeVariants, writableFieldsOf } from "./schemas.js";

const fieldAt = (schema: Schema, name: string): Schema =>
  propertyNamed(propertiesOf(mergeVariants(schema)), name)?.schema ?? { kind: "unknown" };

/**
 * The optional fields of a partial body that declare a default. Validators fill those in before the handler can tell
 * that they were left out. Objects are sent whole, so only the body and its wrappers are searched.
 */
export function defaultsOf(
  body: Schema,
  { format, mask, envelope }: EditRules,
): NonNullable<EditRules["defaults"]> {
  if (format !== "partial" || mask) return [];
  return (envelope?.wrappers ?? [[]]).flatMap((parent) =>
    writableFieldsOf(mergeVariants(parent.reduce(fieldAt, body)))
      .filter(({ schema, required }) => !required && flatten(schema).default !== undefined)
      .map(({ name, schema }) => ({
        path: [...parent, name],
        ...(flatten(schema).nullable && { nullable: true as const }),
      })),
  );
}
