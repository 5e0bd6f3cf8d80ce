// Reads generated text back. It relies on one thing: each top-level declaration starts at column 0.

const START = /^(?=\/\*\*|\/\/|(?:export|import|const|type|interface|function) )/m;
const NAME = /^(?:export )?(?:const|type|interface|function) ([\p{ID_Continue}$]+)/u;
/** Comments, strings, and words with the colon that makes them keys. */
const TOKEN = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|([\p{ID_Start}_$][\p{ID_Continue}$]*)(\??:)?/gu;

/** The text of each top-level declaration with its JSDoc, by name. */
export function declarationsOf(texts: Iterable<string>): Map<string, string> {
  const declarations = new Map<string, string>();
  for (const text of texts) {
    let doc = "";
    for (const part of text.split(START)) {
      const name = NAME.exec(part)?.[1];
      if (name) declarations.set(name, (declarations.get(name) ?? "") + doc + part.trimEnd());
      if (!part.startsWith("//")) doc = part.startsWith("/**") ? part : "";
    }
  }
  return declarations;
}

/** The identifiers that a declaration mentions. */
export function namesUsedIn(declaration: string): Set<string> {
  const names = new Set<string>();
  for (const [, name, colon] of declaration.matchAll(TOKEN)) if (name && !colon) names.add(name);
  return names;
}
