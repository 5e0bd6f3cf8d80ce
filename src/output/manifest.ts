// Which operation got which name. The next run keeps contested names where they are, and can say what changed.
import { MARKER } from "../generators/source/source-file.js";
import type { GeneratedFile } from "../generators/types.js";
import type { PreviousNames } from "../model/options.js";
import type { ApiModel } from "../model/types.js";

/** Plain text, because formatters leave that alone and Git merges it by line. */
export const MANIFEST = "operations.txt";
/** A line for each operation: `getPet "GET /pets/{id}"`. */
const FORMAT = "format 1";
/** Short names add a line for each edit hook: `useEditPet edits "GET /pets/{id}"`. */
const SHORT_FORMAT = "format 2, short names";

export function manifestFile({ operations, naming }: ApiModel): GeneratedFile {
  const isShort = naming.names === "short";
  const lines = operations.flatMap(({ names, key, edit }) => [
    `${names.id} ${JSON.stringify(key)}\n`,
    ...(isShort && edit ? [`${edit.hook} edits ${JSON.stringify(key)}\n`] : []),
  ]);
  return { path: MANIFEST, text: `${MARKER}\n${isShort ? SHORT_FORMAT : FORMAT}\n${lines.sort().join("")}` };
}

/** The name of each operation key. Lines that cannot be read, as after a merge conflict, are passed over. */
export function parseManifest(text = ""): PreviousNames {
  const names = new Map<string, string>();
  const editHooks = new Map<string, string>();
  const [, format, ...lines] = text.split("\n");
  if (format !== FORMAT && format !== SHORT_FORMAT) return names;
  for (const line of lines) {
    const [, name, edits, key = ""] = /^(\S+)( edits)? (".*)/s.exec(line) ?? [];
    try {
      if (name) (edits ? editHooks : names).set(JSON.parse(key), name);
    } catch {
      // The operation then counts as new, and this run writes the line again.
    }
  }
  return format === SHORT_FORMAT ? Object.assign(names, { short: { editHooks } }) : names;
}
