/** The parts of a value that a generic skeleton draws. */
export interface Summary {
  hasImage: boolean;
  /** Short values with their names; what reads most like a title comes first. */
  fields: [name: string, text: string][];
  prose: string | undefined;
}

const PROSE_LENGTH = 60;

function* leavesOf(value: unknown, name: string, depth: number): Generator<[string, string]> {
  if (value === null || value === undefined) return;
  // The bar for a one-digit id would be a speck.
  if (typeof value !== "object") yield [name.padEnd(5, "_"), String(value).padEnd(5, "_")];
  else if (value instanceof Date) yield* leavesOf(value.toJSON(), name, depth);
  else if (depth <= 2)
    for (const [key, inner] of Array.isArray(value) ? [[name, value[0]]] : Object.entries(value))
      yield* leavesOf(inner, key, depth + 1);
}

const isImage = (text: string): boolean => text.startsWith("data:image");

export function summarize(value: unknown): Summary {
  const leaves = [...leavesOf(value, "", 0)];
  const texts = leaves.filter(([, text]) => !isImage(text));
  const fields = texts.filter(([, text]) => text.length < PROSE_LENGTH);
  const title = fields.findIndex(([name]) => /name|title|label/i.test(name));
  if (title > 0) fields.unshift(...fields.splice(title, 1));
  const hasImage = value instanceof Blob || leaves.some(([, text]) => isImage(text));
  const prose = texts.find(([, text]) => text.length >= PROSE_LENGTH)?.[1];
  // A response with no content still gets a line.
  return {
    hasImage,
    prose,
    fields: fields.length > 0 || hasImage || prose ? fields : [["", "Loading content"]],
  };
}
