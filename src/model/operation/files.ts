// Where a binary schema means a file, and where it can only be text.

import { annotate, partsOf, replace, walk } from "../schema/combine.js";
import { reachableFrom } from "../schema/directions.js";
import type { Schema } from "../schema/types.js";
import type { Content, Operation } from "../types.js";
import { responseContentsOf } from "./responses.js";

/** Gives each alternative of a body that is a file its own node, so that it stays binary when shared nodes change. */
function copyFileNodes(schema: Schema, files: Set<Schema>, known = new Map<Schema, Schema>()): Schema {
  const parts = [...partsOf(schema)];
  if (parts.some(({ kind }) => kind === "binary")) {
    const file = annotate({ kind: "binary" }, schema);
    files.add(file);
    return file;
  }
  const union = parts.find((part) => part.kind === "union");
  if (!union) return schema;
  // Unions may share their members, and each is opened once.
  if (!known.has(union)) {
    const members = union.members.map((member) => copyFileNodes(member, files, known));
    const hasFile = members.some((member, index) => member !== union.members[index]);
    known.set(union, hasFile ? { ...union, members } : union);
  }
  const copied = known.get(union) as Schema;
  return copied === union ? schema : annotate({ ...copied }, schema);
}

/**
 * Turns the binary fields of JSON, and of whatever else cannot hold a file, into strings. It changes shared
 * nodes, so it runs before anything is flattened.
 */
export function readBinaryFieldsAsText(operations: Operation[]): void {
  const files = new Set<Schema>();
  const roots = new Set<Schema>();
  const add = (content: Content, canHoldFiles: boolean): void => {
    content.schema = copyFileNodes(content.schema, files);
    if (!canHoldFiles && content.format !== "multipart") roots.add(content.schema);
  };
  for (const { parameters, body } of operations) {
    for (const { schema } of parameters) roots.add(schema);
    if (body) add(body, body.format === "form" || (!!body.withFiles && !body.withFiles.schema));
  }
  for (const content of new Set(operations.flatMap(responseContentsOf))) add(content, false);

  const asText = (schema: Schema): void => {
    if (schema.kind === "binary" && !files.has(schema)) replace(schema, { kind: "string", format: "binary" });
  };
  for (const root of roots) walk(root, asText);
  for (const named of reachableFrom([...roots])) walk(named.schema, asText);
}
