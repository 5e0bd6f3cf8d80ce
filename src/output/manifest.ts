// Which operation got which name. The next run keeps contested names where they are, and can say what changed.
import { MARKER } from "../generators/source-file.js";
import type { GeneratedFile } from "../generators/types.js";
import type { ApiModel } from "../model/types.js";

/** Plain text, because formatters leave that alone and Git merges it by line. */
export const MANIFEST = "operations.txt";
const FORMAT = "format 1";

export function manifestFile({ operations }: ApiModel): GeneratedFile {
  const lines = operations.map(({ names, key }) => `${names.id} ${JSON.stringify(key)}\n`).sort();
  return { path: MANIFEST, text: `${MARKER}\n${FORMAT}\n${lines.join("")}` };
}

/** The name of each operation key. Lines that cannot be read, as after a merge conflict, are passed over. */
export function parseManifest(text = ""): Map<string, string> {
  const names = new Map<string, string>();
  const [, format, ...lines] = text.split("\n");
  if (format !== FORMAT) return names;
  for (const line of lines) {
    const gap = line.indexOf(' "');
    try {
      if (gap > 0) names.set(JSON.parse(line.slice(gap)), line.slice(0, gap));
    } catch {
      // The operation then counts as new, and this run writes the line again.
    }
  }
  return names;
}
