// Strings for a `pattern`. The pattern is untrusted, so matching runs under a time limit.
import { createRequire } from "node:module";
import { createContext, Script } from "node:vm";
import type * as Regexpp from "@eslint-community/regexpp";
import { cached, memoize } from "../cached.js";
import { portablePattern } from "../schema/portable-pattern.js";

type Node = Regexpp.AST.Element | Regexpp.AST.Pattern;

const MAX_LENGTH = 4096;
const MAX_TIMEOUTS = 5;
const MATCH_TIME_LIMIT_MS = 1000;
/** Characters in the order they are tried: what reads as text comes first. */
const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_. "];

function compile(pattern: string): RegExp | undefined {
  const portable = portablePattern(pattern);
  return portable && new RegExp(portable.source, portable.flags);
}

const syntaxOf = cached((regex: RegExp): Node => {
  const regexpp: typeof Regexpp = createRequire(import.meta.url)("@eslint-community/regexpp");
  return regexpp.parseRegExpLiteral(regex).pattern;
});

/** Whether backtracking could take long: a repeated group, or many open-ended repeats. */
const mayBeSlow = (source: string): boolean => /\)[*+{]/.test(source) || source.split(/[*+?{|]/).length > 4;

/** Tests strings against patterns and makes strings that match, remembering what it can. */
export class Patterns {
  private readonly regex = memoize(compile);
  private readonly results = new Map<string, boolean>();
  private sandbox: { context: object; script: Script } | undefined;
  /** For each pattern that ran out of time, the length from which it is not tried again. */
  private readonly tooLong = new Map<string, number>();
  private timeouts = 0;

  /** A pattern of another dialect counts as matched, and a match that runs out of time as failed. */
  matches(source: string, text: string): boolean {
    const key = `${source}\n${text}`;
    let result = this.results.get(key);
    if (result === undefined) {
      const regex = this.regex(source);
      result =
        !regex ||
        (mayBeSlow(source) || text.length > 200
          ? this.matchWithTimeout(source, regex, text)
          : regex.test(text));
      this.results.set(key, result);
    }
    return result;
  }

  /** A string meant to match: each repeat gets about `repeats` turns, and `variant` picks other characters. */
  sample(source: string, repeats: number, variant: number): string | undefined {
    const regex = this.regex(source);
    if (!regex) return undefined;
    // Many patterns are plain text, which needs no parser.
    const plain = /^\^?([\w/:@ -]*)\$?$/.exec(source)?.[1];
    if (plain !== undefined) return plain;
    const groups = new Map<Node, string>();
    let budget = MAX_LENGTH;
    // What lookaheads such as `(?=.*\d)` ask for. In every other variant it replaces the first characters.
    let asked = "";
    const write = (node: Node, wanted = repeats): string => {
      const writeAll = (elements: Node[] = [], turns = wanted): string =>
        elements.map((each) => write(each, turns)).join("");
      if (--budget < 0) return "";
      switch (node.type) {
        case "Character":
          return String.fromCodePoint(node.value);
        case "Quantifier": {
          const turns = Math.min(Math.max(node.min, Math.min(wanted, node.max)), budget);
          return Array.from({ length: turns }, () => write(node.element, wanted)).join("");
        }
        case "Pattern":
        case "Group":
        case "CapturingGroup": {
          const filled = node.alternatives.find(({ elements }) =>
            elements.some(({ type }) => type !== "Assertion"),
          );
          groups.set(node, writeAll(filled?.elements));
          return groups.get(node) ?? "";
        }
        case "Backreference":
          return groups.get(node.resolved as Node) ?? "";
        case "Assertion":
          if (node.kind === "lookahead" && !node.negate && variant % 2 === 1 && !node.raw.endsWith("$)"))
            asked += writeAll(node.alternatives[0]?.elements, 0);
          return "";
        default: {
          const members = charactersOf(`${regex.flags} ${node.raw}`);
          return members[(variant * (budget % 7) + variant) % members.length] ?? "";
        }
      }
    };
    try {
      const text = write(syntaxOf(regex));
      return asked + text.slice(asked.length);
    } catch {
      return undefined;
    }
  }

  private matchWithTimeout(source: string, regex: RegExp, text: string): boolean {
    if (this.timeouts >= MAX_TIMEOUTS || text.length >= (this.tooLong.get(source) ?? Infinity)) return false;
    this.sandbox ??= { context: createContext({}), script: new Script("regex.test(text)") };
    const { context, script } = this.sandbox;
    try {
      return script.runInContext(Object.assign(context, { regex, text }), { timeout: MATCH_TIME_LIMIT_MS });
    } catch {
      this.timeouts++;
      this.tooLong.set(source, text.length >> 1);
      return false;
    }
  }
}

/** The characters that a class such as `[a-z]` matches. The key is its flag, a space and its source. */
const charactersOf = memoize((key) => {
  const test = new RegExp(key.slice(key.indexOf(" ") + 1), key.slice(0, key.indexOf(" ")));
  const members = ALPHABET.filter((character) => test.test(character));
  for (let code = 0x21; members.length === 0 && code < 0xd800; code++) {
    if (test.test(String.fromCharCode(code))) members.push(String.fromCharCode(code));
  }
  return members;
});
