import type { ModelOptions } from "../options.js";
import type { Schema } from "../schema/types.js";

export type ScalarOptions = Pick<ModelOptions, "dates" | "int64">;

export const isDateTime = (schema: Schema): boolean =>
  schema.kind === "string" && schema.format === "date-time";

/** A string of this format loses nothing as it is. */
export const isInt64 = (schema: Schema): boolean =>
  schema.kind === "number" && (schema.format === "int64" || schema.format === "uint64");

/** Settles what the app holds a value as. Types, Zod and the conversion all go by this one mark. */
export function withHeldAs(schema: Schema, { dates, int64 }: ScalarOptions): Schema {
  if (dates && isDateTime(schema)) schema.heldAs = "Date";
  else if (int64 && isInt64(schema)) schema.heldAs = int64;
  return schema;
}
