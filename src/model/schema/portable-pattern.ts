// JavaScript reads these without complaint, and means something else by them than Java, Python, Ruby and .NET do:
// their anchors and escapes, POSIX classes, and set intersection. Inline flags compile only on newer engines.
const OTHER_DIALECT = /\\[AZzGQEhHRXae]|\\x\{|\[:\^?[a-z]+:\]|&&\[|\(\?[a-z-]/;

/** A spec's pattern as JavaScript has to run it, or nothing for one of another dialect. */
export function portablePattern(pattern: string): { source: string; flags: string } | undefined {
  // Written with its slashes, an anchored pattern could match nothing.
  const [, source = pattern, ignoresCase = ""] = /^\/(\^.*|.*\$)\/(i?)g?$/s.exec(pattern) ?? [];
  const escapes = source.replaceAll("\\\\", "");
  if (OTHER_DIALECT.test(escapes)) return undefined;
  // Without `u`, `\p{L}` is the letter p; with it, many patterns that escape too much are refused.
  for (const flags of /\\[pPu]\{/.test(escapes) ? ["u"] : ["u", ""]) {
    try {
      new RegExp(source, flags);
      return { source, flags: ignoresCase + flags };
    } catch {
      // The next flags may do.
    }
  }
  return undefined;
}
