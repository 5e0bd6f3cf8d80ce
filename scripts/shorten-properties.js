// No bundler may shorten a property's name. These never leave the runtime: no app, generated code, stored value or
// library has them. So the built package shortens them, which a boundary's size limit needs.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

export const INTERNAL = `
  asInfinite caught choice convert draw fetchOnServer fieldText firstRequest forget generatedKey
  generatedOptions guessListPath hasImage ignoresLearned ignoresMemory inputs isDeferring isDetached isGuess
  isMain isOutdated kinds learned masked mayBeStale mayStart needsOwnData onFailure onGrow onSuspend
  optionsFor optionsOf override pageSizeOf pass prose queryClient readCall recall renderInstead resize
  sentAt setting shorten silhouette sizes subject toData useResult variablesHash wasLearned wasRecalled
  wasShortened writeBody writeContentType writeCookies writeQuery zone
`.match(/\w+/g);

/** The letters that minifiers use most, which compress best. A DOM rectangle has `x` and `y`. */
const LETTERS = "etnriaoscludfpmhgvbwkSCTEDOAjMNPFILRzBVHUWGKqJYXZQ$_";

export function shortenProperties(dir) {
  const mangleCache = Object.fromEntries(INTERNAL.map((name, at) => [name, LETTERS[at] ?? `_${at}`]));
  const mangleProps = RegExp(`^(${INTERNAL.join("|")})$`);
  const inUse = RegExp(`\\b(${INTERNAL.join("|")})\\b`);
  for (const path of readdirSync(dir, { recursive: true }).filter((each) => each.endsWith(".js"))) {
    const text = readFileSync(join(dir, path), "utf8");
    if (inUse.test(text))
      writeFileSync(
        join(dir, path),
        transformSync(text, { mangleProps, mangleCache, mangleQuoted: true }).code,
      );
  }
}
