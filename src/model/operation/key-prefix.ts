// An API key's scheme has no field for the word before the key, as in `Authorization: Token abc`, so specs say it in prose.

const REQUIRED_PREFIX = /required prefix "([A-Za-z][A-Za-z-]*[A-Za-z]) ?"/g;

/** Each captures the word. All quotation marks are `"` by then. */
const WORDINGS = [
  // Prefixed with "Token"
  /(?:[Pp]refix(?:ed)?|[Pp]repend(?:ed)?|[Pp]receded)(?: \w+){0,4}:? "([A-Z][A-Za-z-]*[A-Za-z]|token|bearer) ?"/g,
  // The word "Token", followed by a space
  /"([A-Z][A-Za-z-]*[A-Za-z]) ?",? (?:prefix|followed by|\[space\])/g,
  // Authorization: Token <key>
  /(?:"|: |\b(?:as|form|format) |^(?=Token|JWT))([A-Z][A-Za-z-]*[A-Za-z]|token) (?:[<{]|\$[{A-Z]|YOUR_)/g,
  // Bearer <key>, or: using the Bearer scheme
  /\b(Bearer) (?:[<{]|scheme|prefix|token auth|[\w.-]+")/gi,
  // Authorization: Token 9944b091
  /Authorization: ([A-Z][A-Za-z-]+) [a-zA-Z]*\d[\w.-]*(?:[" ]|$)/g,
];

/** These stand before a key in a sentence, and not in the header. */
const PROSE = /^(Use|Enter|Paste|Send|Pass|Your|Authorization)$/;

const DENIES_PREFIX = /\b(no|not|don"t|without|omit)\b[^.]{0,40}(prefix|prepend|bearer)/i;

/** The word that a header's description asks for before the key, if it names exactly one. */
export function findKeyPrefix(header: string, description: string): string | undefined {
  const text = description
    .replace(/['`‘’“”]/g, '"')
    .replaceAll("*", "")
    .replace(/\s+/g, " ");
  if (DENIES_PREFIX.test(text)) return undefined;
  // The description of any other header often tells how its keys begin, or how else they can be sent.
  const wordings = /^authorization$/i.test(header) ? [REQUIRED_PREFIX, ...WORDINGS] : [REQUIRED_PREFIX];
  const words = wordings.flatMap((wording) => [...text.matchAll(wording)].map(([, word = ""]) => word));
  const prefixes = words
    .filter((word) => !PROSE.test(word))
    .map((word) => word.replace(/^bearer$/i, "Bearer"));
  return new Set(prefixes).size === 1 ? prefixes[0] : undefined;
}
