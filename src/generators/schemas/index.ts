import { membersOf } from "../../model/enums/members.js";
import type { Generator } from "../context.js";
import { tagsOf } from "../source/doc-tags.js";
import { jsDoc } from "../source/escape.js";
import { enumObject } from "./enums.js";
import { SCHEMAS, TypePrinter } from "./type-printer.js";

/** `schemas.ts`: a type for each named schema, one for requests where that differs, and an object for an enum. */
export const generateSchemas: Generator = (context) => {
  const file = context.file(SCHEMAS);
  const responses = new TypePrinter(context, file, "response");
  const requests = new TypePrinter(context, file, "request");
  const { externalTypes } = context.options;
  for (const named of context.api.schemas) {
    const { name, inputName, schema } = named;
    const externalName = externalTypes?.nameOf(named);
    const external =
      externalName && `${file.useTypeNamespace("$external", `./${externalTypes?.module}`)}.${externalName}`;
    const doc = jsDoc(schema.description, tagsOf(schema));
    file.add(`${doc}export type ${name} = ${external ?? responses.print(schema)};`);
    const members = membersOf(schema);
    // Another generator's enum may be a TypeScript `enum`, which plain values do not fit.
    if (members.size > 0 && !external) file.add(doc + enumObject(name, members));
    if (!inputName) continue;
    const inputDoc = jsDoc(`\`${name}\` as it is sent.`, tagsOf(schema));
    file.add(`${inputDoc}export type ${inputName} = ${external ?? requests.print(schema)};`);
  }
};
