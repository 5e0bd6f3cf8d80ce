import type { ModelOptions } from "../options.js";
import type { Schema } from "../schema/types.js";

export type ScalarOptions = Pick<ModelOptions, "dates" | "int64">;

export const isDateTime = (schema: Schema): boolean =>
  schema.kind === "string" && schema.format === "date-time";

/** Only numbers count: a string with this format loses no precision. */
export const isInt64 = (schema: Schema): boolean =>
  schema.kind === "number" && (schema.format === "int64" || schema.format === "uint64");

/** Sets `appType`, the type that a value has in the app. Types, Zod and the conversion all read it. */
export function withAppType(schema: Schema, { dates, int64 }: ScalarOptions): Schema {
  if (dates && isDateTime(schema)) schema.appType = "Date";
  else if (int64 && isInt64(schema)) schema.appType = int64;
  return schema;
}
