// JavaScript reads these without complaint, and means something else by them than Java, Python, Ruby and .NET do.
const OTHER_DIALECT = [
  // An escaped letter that JavaScript does not know, such as the anchor `\A`, is only that letter there.
  /\\(?![bBdDfnrsStvwW]|c[A-Za-z]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|[pPu]\{|k<)[A-Za-z]/,
  // POSIX classes, set intersection and `{,3}`. Inline flags compile only on newer engines.
  /\[:\^?[a-z]+:\]|&&\[|\{,\d+\}|\(\?[a-z-]/,
  // A class that starts with `]` or holds another class. JavaScript ends it at the first `]`.
  /\[(\^?\]|([^[\]]*\[[^[\]]*\])+)[^[\]]*\]/,
];

/** A spec's pattern as JavaScript has to run it, or nothing for one of another dialect. */
export function portablePattern(pattern: string): { source: string; flags: string } | undefined {
  // Written with its slashes, an anchored pattern could match nothing.
  const [, written = pattern, ignoresCase = ""] = /^\/(\^.*|.*\$)\/(i?)g?$/s.exec(pattern) ?? [];
  // Go, PHP and Java may leave out the braces of `\p{L}`.
  const source = written.replace(/\\([pP])([A-Z])|\\./gs, (all, p, name) => (p ? `\\${p}{${name}}` : all));
  const escapes = source.replace(/\\[^A-Za-z]/g, "_");
  if (OTHER_DIALECT.some((syntax) => syntax.test(escapes))) return undefined;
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
