import { type Outline, Outliner, SharedOutline } from "../../model/placeholder/outline.js";
import type { Operation } from "../../model/types.js";
import { sizesKeyOf } from "../../runtime/placeholder/typical-sizes.js";
import { type Context, REACT } from "../context.js";
import { literal } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";
import { printSilhouette } from "./learned-sizes.js";
import { runtimeShapeOf } from "./runtime-shape.js";
import { ShapePrinter } from "./shape-printer.js";

const SHAPES = "shapes";

type Reference = { name: string } | { inline: string };

const declared = new WeakMap<Context, Map<Operation, Reference>>();

/** `shapes.ts`: the outline of every response, from which skeletons get their placeholder data. */
function declareShapes(context: Context): Map<Operation, Reference> {
  const outliner = new Outliner("placeholder");
  const printer = new ShapePrinter(context, context.file(SHAPES), outliner, REACT);
  const references = new Map<Operation, Reference>();
  const outlines = new Map<Operation, Outline>();
  for (const operation of context.api.operations) {
    const outline = outliner.response(operation);
    outlines.set(operation, outline);
    if (outline instanceof SharedOutline) references.set(operation, { name: printer.print(outline) });
    else if (
      typeof outline !== "number" &&
      (typeof outline !== "object" || Object.keys(outline ?? {}).length === 0)
    )
      references.set(operation, { inline: printer.print(outline) });
    else {
      const name = printer.claim(operation.names.response);
      printer.declare(name, outline, "export const");
      references.set(operation, { name });
    }
  }
  printer.declareShared("export const");
  for (const [operation, outline] of outlines) {
    const reference = references.get(operation) as Reference;
    const sizes = context.options.sizes?.[sizesKeyOf(operation)];
    const silhouette = sizes && printSilhouette(runtimeShapeOf(outline), sizes);
    if (!silhouette) continue;
    // A declaration of its own, as the plain shape may be shared: the sizes are then shaken out with their operation.
    const name = printer.claim(`${operation.names.id} sized`);
    const plain = "name" in reference ? reference.name : reference.inline;
    printer.declareSource(name, `[\n  "sized",\n  ${plain},\n  ${silhouette},\n]`, "export const");
    references.set(operation, { name });
  }
  return references;
}

/** The expression for the shape of an operation's data, imported into `file` where it has a name. */
export function shapeOf(context: Context, operation: Operation, file: SourceFile): string {
  const references = declared.get(context) ?? declareShapes(context);
  declared.set(context, references);
  const reference = references.get(operation) as Reference;
  return "name" in reference ? file.use(reference.name, `./${SHAPES}`) : reference.inline;
}

/** The shape, and for a read with a page size the parameter that holds it: what a skeleton needs to know. */
export function shapeArguments(context: Context, operation: Operation, file: SourceFile): string[] {
  const { kind, sizeParam } = operation;
  const shape = shapeOf(context, operation, file);
  return kind === "read" && sizeParam ? [shape, literal({ sizeParam })] : [shape];
}
