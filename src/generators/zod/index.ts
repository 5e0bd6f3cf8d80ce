import { inDependencyOrder } from "../../model/schema/order.js";
import type { Generator } from "../context.js";
import { TypePrinter } from "../schemas/type-printer.js";
import { jsDoc } from "../source/escape.js";
import { Declarations } from "./declarations.js";
import { addOperationSchemas } from "./operations.js";
import { ZodPrinter } from "./printer.js";

/** `zod.ts`: a Zod schema for each named schema and each part of an operation. No other file imports it. */
export const generateZod: Generator = (context) => {
  if (!context.options.zod) return;
  const file = context.file("zod");
  const declarations = new Declarations(file, context.api.schemas);
  const directions = (["response", "request"] as const).map((direction) => ({
    direction,
    zod: new ZodPrinter(declarations, direction, context.api),
    types: new TypePrinter(context, file, direction),
  }));
  // `zod/v4` is Zod 4 in Zod 3.25 too.
  file.add('import * as z from "zod/v4";');
  for (const named of inDependencyOrder(context.api.schemas)) {
    for (const { direction, zod, types } of directions.slice(0, named.inputName ? 2 : 1)) {
      const type = (): string => types.print({ kind: "ref", target: named });
      const doc = jsDoc(undefined, named.schema.deprecated ? "@deprecated" : undefined);
      declarations.add(declarations.nameOf(named, direction), type, zod.print(named.schema), doc);
    }
  }
  addOperationSchemas(context, file, declarations);
  declarations.addKinds();
};
