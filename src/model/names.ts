// The only place where a spec's text becomes an identifier or a file name.
import { memoize } from "./cached.js";

// biome-ignore format: a word list
const RESERVED = new Set([
  "abstract", "any", "arguments", "as", "asserts", "await", "bigint", "boolean", "break", "case", "catch", "class",
  "const", "continue", "debugger", "default", "delete", "do", "else", "enum", "eval", "export", "extends", "false",
  "finally", "for", "function", "globalThis", "if", "implements", "import", "in", "infer", "instanceof",
  "interface", "intrinsic", "keyof", "let", "never", "new", "null", "number", "object", "package", "private",
  "protected", "public", "readonly", "return", "static", "string", "super", "switch", "symbol", "this", "throw",
  "true", "try", "type", "typeof", "undefined", "unique", "unknown", "var", "void", "while", "with", "yield",
]);

// Letters of the scripts that every supported TypeScript version and target accepts in an identifier.
const WORD =
  /[A-Za-z0-9\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0386\u0388-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u0481\u048a-\u0513\u05d0-\u05ea\u0621-\u063a\u0641-\u064a\u0905-\u0939\u0e01-\u0e30\u3041-\u3096\u30a1-\u30fa\u30fc\u4e00-\u9fa5\uac00-\ud7a3]+/g;

export const upperFirst = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** The runs of letters and digits in a text. */
export const words = (text: string): string[] => text.normalize("NFKC").match(WORD) ?? [];

/** `get-pet by_ID` gives `GetPetByID`; `PET_STATUS` gives `PetStatus`. May be empty or start with a digit. */
export const pascalCase = memoize((text) => {
  const parts = words(text);
  const isShouted = parts.length > 1 && text === text.toUpperCase();
  return parts.map((word) => upperFirst(isShouted ? word.toLowerCase() : word)).join("");
});

/** `GetPet` gives `getPet`; `HTTPProxy` gives `httpProxy`. */
export const camelCase = (text: string): string =>
  pascalCase(text).replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Za-z]|$)|^./, (start) => start.toLowerCase());

/** A name for an exported type. One that is fit for it stays as it is. */
export function typeName(text: string): string {
  if (/^[A-Z]\w*$/.test(text)) return text;
  const name = pascalCase(text) || "Schema";
  return /^\d/.test(name) ? `_${name}` : name;
}

/** Hands out names, each once. */
export class NameScope {
  private readonly taken = new Set<string>();
  /** The last number that each name was given, so that the search does not start over. */
  private readonly counts = new Map<string, number>();

  isFree(name: string): boolean {
    return !this.taken.has(name) && !RESERVED.has(name);
  }

  /** Takes a name that `outer` does not have either, so that a file can hold names of both. */
  claimBeside(outer: NameScope, wanted: string): string {
    for (let name = this.claim(wanted); ; name = this.claim(wanted)) if (outer.isFree(name)) return name;
  }

  /** Takes the first free candidate; when all are taken, the last one with a number. */
  claim(...candidates: [string, ...string[]]): string {
    let name = candidates.find(this.isFree, this);
    while (name === undefined) {
      const last = candidates.at(-1) as string;
      const count = (this.counts.get(last) ?? 1) + 1;
      this.counts.set(last, count);
      if (this.isFree(`${last}${count}`)) name = `${last}${count}`;
    }
    this.taken.add(name);
    return name;
  }
}

// Windows refuses these device names, whatever the extension.
const RESERVED_FILE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A name that is safe on every file system, or an empty one. Texts that differ only in case share it. */
export function fileName(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const name = (plain.match(/[a-z\d]+/g) ?? []).join("-").slice(0, 60).replace(/-$/, "");
  return RESERVED_FILE.test(name) ? `${name}-operations` : name;
}
