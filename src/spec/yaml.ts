import { FAILSAFE_SCHEMA, type LoadOptions, loadAll, Type, YAMLException } from "js-yaml";
import { GenerateError } from "../diagnostics.js";
import type { Limits } from "./limits.js";
import { checkDepth, copyTree, tooDeep } from "./tree.js";
import { isTyped, Spelled, settleScalars, typedValue } from "./yaml-scalars.js";

const tag = (name: string): string => `tag:yaml.org,2002:${name}`;

/** An alias where a value can start. A bullet or bold text in a description does not match. */
const MAY_HAVE_ALIAS = /(?:^|[\s,:[{])\*[^\s*]/;

export function parseYaml(text: string, name: string, limits: Limits): unknown {
  let hasSpelled = false;
  const typed = (kind: string): Type =>
    new Type(tag(kind), {
      kind: "scalar",
      resolve: (source: string | null) => isTyped(source ?? "~"),
      construct(source: string | null) {
        const value = typedValue(source ?? "~");
        hasSpelled ||= value instanceof Spelled;
        return value;
      },
    });
  const schema = FAILSAFE_SCHEMA.extend({
    implicit: [
      typed("null"),
      new Type(tag("merge"), { kind: "scalar", resolve: (source) => source === "<<" }),
    ],
    explicit: [
      ...["bool", "int", "float"].map(typed),
      ...["timestamp", "binary", "value"].map((kind) => new Type(tag(kind), { kind: "scalar" })),
    ],
  });

  // js-yaml counts scalars as a level too; the exact check follows.
  const options = { schema, maxDepth: limits.depth + 2, maxTotalMergeKeys: limits.aliasValues };
  let value = loadOne(text, name, options, limits);
  if (text.includes("&") && MAY_HAVE_ALIAS.test(text)) value = copyTree(value, name, limits);
  else checkDepth(value, name, limits);
  return hasSpelled ? settleScalars(value) : value;
}

function loadOne(text: string, name: string, options: LoadOptions, limits: Limits): unknown {
  let documents: unknown[];
  try {
    documents = loadAll(text, null, options).filter((document) => document !== null);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const where = error.mark ? `${name}:${error.mark.line + 1}:${error.mark.column + 1}` : name;
    if (error.reason.includes("maxDepth")) throw tooDeep(where, limits);
    throw new GenerateError("syntax", `${where}: invalid YAML: ${error.reason}.`);
  }
  if (documents.length <= 1) return documents[0];
  throw new GenerateError(
    "syntax",
    `${name} holds ${documents.length} YAML documents, parted by "---"; a spec is one.`,
  );
}
