/**
 * Marks placeholder text, after its first letter. U+2064 is an invisible plus sign, which no keyboard types and
 * no language puts before a letter. It is never first or last, so a field that looks empty holds none of it; and
 * the two letters belong to it, so it does not combine with what someone types after deleting them.
 */
export const PLACEHOLDER_MARK = "\u2064wq";

/** The host in placeholder addresses, which must be ASCII to stay valid. Nobody can own a name under example.com. */
export const PLACEHOLDER_HOST = "wq0.example.com";

/** Whether this contains placeholder text, also after a change of case or URL encoding. */
export const hasPlaceholderText = (text: string): boolean =>
  /(\u2064|%E2%81%A4)wq|wq0\.example\.com/i.test(text);

/** Throws if a write's variables contain placeholder text, as they do when a form's store kept a skeleton's values. */
export function assertNoPlaceholderText(operation: string, variables: object): void {
  const seen = new Set<unknown>();
  const check = (value: unknown, path: string): void => {
    if (typeof value === "string" && hasPlaceholderText(value)) {
      throw new TypeError(
        `${operation} was not sent: ${path.slice(1)} holds a skeleton's placeholder text. ` +
          "Check useIsSkeleton() before storing data.",
      );
    }
    if (!value || typeof value !== "object" || ArrayBuffer.isView(value) || seen.has(value)) return;
    seen.add(value);
    // Arrays, FormData and URLSearchParams list their own entries.
    const list = value as unknown[];
    for (const [key, inner] of typeof list.entries === "function" ? list.entries() : Object.entries(list))
      check(inner, `${path}.${key}`);
  };
  check(variables, "");
}
