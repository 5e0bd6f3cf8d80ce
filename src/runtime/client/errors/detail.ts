/** The fields that hold an error's messages or more errors, the most telling first. A form's errors are lists by field. */
const MESSAGE_FIELDS: ((name: string, value: unknown) => boolean)[] = [
  (name) => /^(detail|msg|\w*message|error_description)$/i.test(name),
  (name) => /^errors?$/i.test(name),
  (_, value) => Array.isArray(value),
  (name) => name === "title",
];

/** The messages in a part of an error's body. Some servers put JSON into a text. */
function messagesIn(body: unknown): string[] {
  if (Array.isArray(body)) return body.flatMap(messagesIn);
  if (typeof body === "string") {
    try {
      return messagesIn(JSON.parse(body));
    } catch {
      return [body.trim()];
    }
  }
  for (const matches of MESSAGE_FIELDS) {
    const messages = Object.entries(body ?? {}).flatMap(([name, value]) =>
      matches(name, value) ? messagesIn(value) : [],
    );
    if (messages[0]) return messages;
  }
  return [];
}

/** The messages in an error's body, a line each. A page of markup is no message, and nor is a long dump. */
export const detailOf = (body: unknown): string | undefined =>
  typeof body === "string" && /^\s*<|.{500}/s.test(body)
    ? undefined
    : [...new Set(messagesIn(body))].join("\n") || undefined;
