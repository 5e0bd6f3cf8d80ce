// js-yaml stays at version 4: version 5 is slower, and refuses a closing bracket at its key's indentation.
import { FAILSAFE_SCHEMA, type LoadOptions, loadAll, Type, YAMLException } from "js-yaml";
import { GenerateError } from "../diagnostics.js";
import type { Limits } from "./limits.js";
import { formatPosition } from "./location.js";
import { copyTree, tooDeepError } from "./tree.js";
import { isNonTextScalar, parseScalar, resolveScalars, ScalarWithSource } from "./yaml-scalars.js";

const tag = (name: string): string => `tag:yaml.org,2002:${name}`;

/** A no-break space in indentation or after a key, as in text that was copied from a web page. */
const NO_BREAK_SPACE = /^ *(?:[\w"$-]+:)?\u00a0/m;

const ANCHOR = /&(?=([^ \t\r\n,[\]{}]{1,40}))/g;
const ALIAS = /\*(?=([^ \t\r\n,[\]{}]{1,40}))/g;

/** Whether an `&name` and a `*name` both occur. Either alone is common in descriptions. */
function mayHaveAlias(text: string): boolean {
  const anchors = new Set<string | undefined>();
  for (const [, name] of text.matchAll(ANCHOR)) anchors.add(name);
  if (anchors.size > 0) for (const [, name] of text.matchAll(ALIAS)) if (anchors.has(name)) return true;
  return false;
}

export function parseYaml(text: string, name: string, limits: Limits): unknown {
  let hasScalarWithSource = false;
  const typed = (kind: string): Type =>
    new Type(tag(kind), {
      kind: "scalar",
      resolve: (source: string | null) => isNonTextScalar(source ?? "~"),
      construct(source: string | null) {
        const value = parseScalar(source ?? "~");
        hasScalarWithSource ||= value instanceof ScalarWithSource;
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

  // js-yaml counts scalars as a level too; `scanDocument` makes the exact check.
  const options = { schema, maxDepth: limits.depth + 2, maxTotalMergeKeys: limits.aliasValues };
  let value = loadOne(text, name, options, limits);
  if (mayHaveAlias(text)) value = copyTree(value, name, limits);
  return hasScalarWithSource ? resolveScalars(value) : value;
}

function loadOne(text: string, name: string, options: LoadOptions, limits: Limits): unknown {
  let documents: unknown[];
  try {
    documents = loadAll(text, null, options).filter((document) => document !== null);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const where = error.mark ? `${name}:${error.mark.line + 1}:${error.mark.column + 1}` : name;
    if (error.reason.includes("maxDepth")) throw tooDeepError(where, limits);
    const odd = text.search(NO_BREAK_SPACE);
    const hint =
      odd === -1
        ? ""
        : ` The line at ${formatPosition(name, text, odd)} has a no-break space where YAML needs a plain one.`;
    throw new GenerateError("syntax", `${where}: invalid YAML: ${error.reason}.${hint}`);
  }
  if (documents.length <= 1) return documents[0];
  throw new GenerateError(
    "syntax",
    `${name} holds ${documents.length} YAML documents, parted by "---"; a spec is one.`,
  );
}
