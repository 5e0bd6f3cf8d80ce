import type { PathNode } from "./path-tree.js";
import { nounOf } from "./resources.js";

const VERBS =
  /^(get|list|search|find|fetch|describe|query|count|create|add|new|insert|update|edit|set|save|put|patch|modify|rename|upsert|delete|remove|destroy|archive|restore)$/;

/** A path that names a procedure. Those of one family are about the same thing. */
export interface Family {
  name: string;
  /** The family that this one is part of: `files` for `files.comments.add`. */
  wider: string | undefined;
  verb: string;
}

/** `/channels.create` and `/createChannel` are both of the family of channels. */
export function familyOf({ name, isItem }: PathNode): Family | undefined {
  if (isItem) return undefined;
  // Also in a fixed query: `?method=photos.search`.
  const procedure = name.replace(/^\?\w+=/, "");
  const parts = procedure.split(".");
  if (parts.length > 1) {
    const verb = parts.pop() as string;
    const nouns = parts.map(nounOf);
    return { name: nouns.join("."), wider: nouns.slice(0, -1).join(".") || undefined, verb };
  }
  const words = procedure.split(/[-_]|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  const verb = [words[0], words.at(-1)].find((word) => VERBS.test(word ?? ""));
  const by = words.indexOf("by");
  const rest = words.slice(0, by > 0 ? by : undefined).filter((word) => word !== verb && word !== "all");
  return verb && rest.length > 0 ? { name: nounOf(rest.join("")), wider: undefined, verb } : undefined;
}
