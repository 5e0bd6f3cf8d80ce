import type { PathNode } from "./path-tree.js";
import { nounOf } from "./resources.js";

const VERBS =
  /^(get|list|search|find|fetch|describe|query|count|create|add|new|insert|update|edit|set|save|put|patch|modify|rename|upsert|delete|remove|destroy|archive|restore)$/;

const wordsOf = (name: string): string[] =>
  name.split(/[-_]|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());

/** The verb that a path's segment starts or ends with. */
export function verbOf(name: string): string | undefined {
  const words = wordsOf(name);
  return [words[0], words.at(-1)].find((word) => VERBS.test(word ?? ""));
}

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
  const words = wordsOf(procedure);
  const verb = verbOf(procedure);
  const by = words.indexOf("by");
  const rest = words.slice(0, by > 0 ? by : undefined).filter((word) => word !== verb && word !== "all");
  // `/getChannelList` and `/addNewChannel` are about channels, and `/createList` is about lists.
  const nouns = rest.filter((word) => rest.length === 1 || !/^(new|list|info|details?)$/.test(word));
  return verb && nouns.length > 0 ? { name: nounOf(nouns.join("")), wider: undefined, verb } : undefined;
}
