import type { Schema } from "./types.js";

/** True if a schema is of one of these kinds. It does not follow references, so flatten the schema first. */
export const hasKind = <Kind extends Schema["kind"]>(
  schema: Schema,
  ...kinds: Kind[]
): schema is Schema & { kind: Kind } => kinds.some((kind) => kind === schema.kind);

export const isKind = (kind: Schema["kind"], ...kinds: Schema["kind"][]): boolean => kinds.includes(kind);
