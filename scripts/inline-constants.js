// Bundlers keep each named constant as a variable, and every name costs a few bytes that gzip cannot win back.
// So in the built package, a file's own numbers stand where they are used, as do texts and patterns that are used once.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const CONSTANT = /^const ([A-Z_]+) = ([\d_]+|"[^"]*"|\/.*\/[isu]*);\n/gm;

export function inlineConstants(dir) {
  for (const path of readdirSync(dir, { recursive: true }).filter((each) => each.endsWith(".js"))) {
    let text = readFileSync(join(dir, path), "utf8");
    for (const [declaration, name, value] of text.matchAll(CONSTANT)) {
      const parts = text.replace(declaration, "").split(RegExp(`\\b${name}\\b`));
      if (parts.length === 2 || /^\d/.test(value)) text = parts.join(value);
    }
    writeFileSync(join(dir, path), text);
  }
}
