import { relative, sep } from "node:path";
import { MagicString, type SourceMap } from "magic-string";
import { type JSXOpeningElement, parseSync } from "oxc-parser";
import { scanModule } from "./bindings.js";
import { classify } from "./classify.js";
import type { TransformOptions } from "./options.js";
import { isOwnFile, RUNTIME } from "./runtime.js";

const WRAPPER = "__TrackedElement";
// Any component can be given a `data-` prop, which matters because the name is all that we go by.
const ID_PROP = "data-boundary-id";

const hasId = ({ attributes }: JSXOpeningElement): boolean =>
  attributes.some((attribute) => attribute.type === "JSXAttribute" && attribute.name.name === ID_PROP);

/**
 * Gives each boundary in a file the id `relative/file.tsx:line`. Every line stays where it was.
 * Returns nothing when there is nothing to do.
 */
export function transform(
  source: string,
  file: string,
  options: TransformOptions,
  runtimeSpecifier: () => string = () => RUNTIME,
): { code: string; map: SourceMap } | undefined {
  const hints = ["Suspense", "Boundary", ...options.boundaries.map(({ component }) => component)];
  const mayMatch = hints.some((hint) => hint === "default" || source.includes(hint.split(".")[0] ?? hint));
  if (!mayMatch || isOwnFile(file)) return undefined;

  const parsed = parseSync(file, source, {
    lang: file.endsWith(".tsx") ? "tsx" : "jsx",
    sourceType: "module",
  });
  // The compiler that runs next reports a syntax error better, and may know syntax that this parser does not.
  if (parsed.errors.length > 0) return undefined;

  const { elements, originOf } = scanModule(parsed.program);
  const path = relative(options.root, file).split(sep).join("/");
  const text = new MagicString(source);
  let needsWrapper = false;
  for (const { openingElement: opening, closingElement: closing } of elements) {
    const tag = source.slice(opening.name.start, opening.name.end);
    const isHtmlTag = opening.name.type === "JSXIdentifier" && /^[a-z]/.test(tag);
    const origin = isHtmlTag ? undefined : originOf(opening.name);
    const kind = origin && classify(tag, origin, file, options);
    if (!kind || hasId(opening)) continue;

    const id = JSON.stringify(`${path}:${source.slice(0, opening.start).split(/\r\n?|\n/).length}`);
    const afterName = (opening.typeArguments ?? opening.name).end;
    if (kind === "generated") {
      text.appendLeft(afterName, ` ${ID_PROP}={${id}}`);
      continue;
    }
    needsWrapper = true;
    for (const { name } of closing ? [opening, closing] : [opening])
      text.update(name.start, name.end, WRAPPER);
    text.appendLeft(afterName, ` $boundary={{ id: ${id}, kind: "${kind}", component: ${tag} }}`);
  }
  if (!text.hasChanged()) return undefined;
  // Imports are hoisted, and at the end this one cannot get ahead of a directive or a pragma.
  if (needsWrapper)
    text.append(`\nimport { TrackedElement as ${WRAPPER} } from ${JSON.stringify(runtimeSpecifier())};\n`);
  return {
    code: text.toString(),
    map: text.generateMap({ source: file, includeContent: true, hires: "boundary" }),
  };
}
