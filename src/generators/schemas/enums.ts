import { inlineEnumsOf } from "../../model/enums/inline.js";
import type { EnumMember } from "../../model/enums/members.js";
import type { Generator } from "../context.js";
import { jsDoc, literal, valueKey } from "../source/escape.js";
import { SCHEMAS } from "./type-printer.js";

/** A plain object, which bundlers drop when it is unused and which needs no compiler support. */
export function enumObject(name: string, members: Map<string, EnumMember>): string {
  let fields = "";
  for (const [key, { value, description }] of members)
    fields += `${jsDoc(description, undefined, "  ")}  ${valueKey(key)}: ${literal(value)},\n`;
  return `export const ${name} = {\n${fields}} as const;`;
}

/** Adds to `schemas.ts` an object and a type for each enum that the spec gives no name. */
export const generateInlineEnums: Generator = (context) => {
  if (context.options.externalTypes) return;
  const file = context.file(SCHEMAS);
  for (const { name, members } of inlineEnumsOf(context.api)) {
    file.add(enumObject(name, members));
    file.add(`export type ${name} = (typeof ${name})[keyof typeof ${name}];`);
  }
};
