import { upperFirst } from "../../model/names.js";
import { ShapeBuilder } from "../../model/placeholder/shape-builder.js";
import { traitsOfMembers } from "../../model/scalars/member-traits.js";
import { alternativesOf, flatten } from "../../model/schema/flatten.js";
import type { Schema } from "../../model/schema/types.js";
import { FAKES, type Generator } from "../context.js";
import { codecsOf, printTraits } from "../fetchers/codecs.js";
import { SCHEMAS } from "../schemas/type-printer.js";
import { ShapePrinter } from "../skeletons/shape-printer.js";
import { Code, literal, pure } from "../source/escape.js";

/** `fakes.ts`: a factory for each named schema. It needs no MSW, and no other file imports it. */
export const generateFakes: Generator = (context) => {
  if (!context.options.fakes) return;
  const file = context.file("fakes");
  const builder = new ShapeBuilder("sample");
  const printer = new ShapePrinter(context, file, builder, FAKES);
  const schemas = context.api.schemas.filter(({ schema }) => flatten(schema).kind !== "never");
  const names = schemas.map(({ name }) => printer.scope.claim(`fake${upperFirst(name)}`));
  const shapeOf = (schema: Schema, name: string): Code =>
    new Code(printer.printLazy(builder.build(schema, name)));

  schemas.forEach((target, at) => {
    const schema: Schema = { kind: "ref", target };
    const objects = alternativesOf(schema).filter((member) => flatten(member).kind === "object");
    // Overrides are partial, so a member is not ruled out by the fields that they leave out.
    const members =
      objects.length > 1
        ? traitsOfMembers(objects).map(({ needs: _needs, ...traits }, index) => [
            new Code(printTraits(traits)),
            shapeOf(objects[index] as Schema, target.name),
          ])
        : undefined;
    const codec = codecsOf(context)?.ofSchema(schema, target.name, file);
    const args = [shapeOf(schema, target.name), ...(members || codec ? [{ codec, members }] : [])];
    const type = `${file.useTypeNamespace("schemas", `./${SCHEMAS}`)}.${target.name}`;
    file.add(
      `/** Makes a valid \`${target.name}\`, with your changes. */\nexport const ${names[at]} = ${pure(`${file.use("createFake", FAKES)}<${type}>`, ...args.map(literal))};`,
    );
  });
  printer.declareShared("const");
};
