import { join } from "node:path";
import type { ApiResult } from "../output/index.js";
import { formatWarning } from "../output/warnings.js";
import { displayPath } from "../spec/location.js";

export const isGitHubActions = (): boolean => process.env.GITHUB_ACTIONS === "true";

/** GitHub shows ten of each level for a step. */
const SHOWN = 10;

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

export function annotation(level: "error" | "warning", message: string, file?: string): string {
  const path = file && displayPath(file, process.env.GITHUB_WORKSPACE ?? process.cwd());
  return `::${level} ${path ? `file=${escapeProperty(path)},` : ""}title=openapi-suspense::${escapeData(message)}`;
}

export const warningAnnotations = ({ warnings }: ApiResult): string[] =>
  warnings.slice(0, SHOWN).map((warning) => annotation("warning", formatWarning(warning)));

const REASONS = {
  added: "is missing",
  changed: "is out of date",
  removed: "is no longer generated",
} as const;

/** One for the API with its operations, then one on each stale file. */
export function staleAnnotations({ name, output, files, operations, stale }: ApiResult): string[] {
  if (!stale) return [];
  const kinds = ["added", "changed", "removed"] as const;
  const lists = kinds.flatMap((kind) => {
    const names = operations?.[kind].map((operation) => operation.name) ?? [];
    return names.length > 0 ? `\nOperations ${kind}: ${names.join(", ")}` : [];
  });
  const perFile = kinds.flatMap((kind) =>
    files[kind].map((path) => annotation("error", `${path} ${REASONS[kind]}.`, join(output, path))),
  );
  return [
    annotation("error", `The output of ${name} is stale. Run gen and commit the result.${lists.join("")}`),
    ...perFile,
  ];
}
