import { cached } from "../../model/cached.js";
import { NamedShape, ShapeBuilder, type ShapeNode } from "../../model/placeholder/shape-builder.js";
import type { Operation } from "../../model/types.js";
import { sizesKeyOf } from "../../runtime/placeholder/typical-sizes.js";
import { keysOf } from "../../runtime/query/value-at.js";
import { type Context, QUERY } from "../context.js";
import { literal } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";
import { printSilhouette } from "./learned-sizes.js";
import { runtimeShapeOf } from "./runtime-shape.js";
import { ShapePrinter } from "./shape-printer.js";

const SHAPES = "shapes";

type Reference = { name: string } | { inline: string };

/** `shapes.ts`: the shape of every response, from which skeletons get their placeholder data. */
function declareShapes(context: Context): Map<Operation, Reference> {
  const builder = new ShapeBuilder("placeholder");
  const printer = new ShapePrinter(context, context.file(SHAPES), builder, QUERY);
  const references = new Map<Operation, Reference>();
  const shapes = new Map<Operation, ShapeNode>();
  for (const operation of context.api.operations) {
    const shape = builder.response(operation);
    shapes.set(operation, shape);
    if (shape instanceof NamedShape) references.set(operation, { name: printer.print(shape) });
    else if (
      typeof shape !== "number" &&
      (typeof shape !== "object" || Object.keys(shape ?? {}).length === 0)
    )
      references.set(operation, { inline: printer.print(shape) });
    else {
      const name = printer.claim(operation.names.response);
      printer.declare(name, shape, "export const");
      references.set(operation, { name });
    }
  }
  printer.declareShared("export const");
  for (const [operation, shape] of shapes) {
    const reference = references.get(operation) as Reference;
    const sizes = context.options.sizes?.[sizesKeyOf(operation)];
    const silhouette = sizes && printSilhouette(runtimeShapeOf(shape), sizes);
    if (!silhouette) continue;
    // A declaration of its own, as the plain shape may be shared: the sizes are then shaken out with their operation.
    const name = printer.claim(`${operation.names.id} sized`);
    const plain = "name" in reference ? reference.name : reference.inline;
    printer.declareSource(name, `[\n  "sized",\n  ${plain},\n  ${silhouette},\n]`, "export const");
    references.set(operation, { name });
  }
  return references;
}

const referencesOf = cached(declareShapes);

/** The expression for the shape of an operation's data, imported into `file` where it has a name. */
export function shapeOf(context: Context, operation: Operation, file: SourceFile): string {
  const reference = referencesOf(context).get(operation) as Reference;
  return "name" in reference ? file.use(reference.name, `./${SHAPES}`) : reference.inline;
}

/** Where a read's variables set its page size. A name such as `page[size]` is a parameter, or else a field of one. */
function pageSizePath({ parameters }: Operation, sizeParam: string): string[] {
  const isInQuery = (name: string | undefined): boolean =>
    parameters.some((each) => each.in === "query" && each.key === name);
  const keys = isInQuery(sizeParam) ? [sizeParam] : keysOf(sizeParam);
  return [isInQuery(keys[0]) ? "queryParams" : "body", ...keys];
}

/** The shape, and for a read with a page size where that is: what a skeleton needs to know. */
export function shapeArguments(context: Context, read: Operation, file: SourceFile): string[] {
  const shape = shapeOf(context, read, file);
  return read.sizeParam ? [shape, literal({ pageSizeAt: pageSizePath(read, read.sizeParam) })] : [shape];
}
