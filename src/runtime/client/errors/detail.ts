const MESSAGE = /^(detail|msg|\w*message|error_description)$/i;

/** The fields beside a message that may hold its reasons. Others may repeat the request, or hold a stack trace. */
const REASONS = /errors|issues|details|violations|^(error|data|fields|extra|validation)$/i;

/** The fields that hold an error's messages or more errors, the most telling first. A form's errors are lists by field. */
const MESSAGE_FIELDS: ((name: string, value: unknown) => boolean)[] = [
  (name) => MESSAGE.test(name),
  (name) => /^errors?$/i.test(name),
  (_, value) => Array.isArray(value),
  (name) => name === "title",
];

/**
 * The errors by field in a value, at any depth. `holder` names the field that it is in. Bare text is often a code or
 * a name, so it counts only below `errors`, or in a list of `details` or `issues`.
 */
function reasonsIn(value: unknown, holder: string): string[] {
  const isList = Array.isArray(value);
  const entries = typeof value === "object" ? Object.entries(value ?? {}) : [];
  const message = entries.find(([name, item]) => MESSAGE.test(name) && typeof item === "string");
  if (message) return messagesIn(message[1]);
  return entries.flatMap(([name, item]) => {
    if (typeof item !== "string") return reasonsIn(item, isList ? "" : /errors/i.test(name) ? name : holder);
    return (isList ? /errors|issues|details/i : /errors/i).test(holder) ? messagesIn(item) : [];
  });
}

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
  const entries = Object.entries(body ?? {});
  const messages =
    MESSAGE_FIELDS.map((matches) =>
      entries.flatMap(([name, value]) => (matches(name, value) ? messagesIn(value) : [])),
    ).find(([first]) => first) ?? [];
  // Some messages only say that validation failed, and others already quote a reason.
  const said = messages.join().toLowerCase();
  const reasons = entries.flatMap(([name, value]) => (REASONS.test(name) ? reasonsIn(value, name) : []));
  return [...messages, ...reasons.filter((reason) => !said.includes(reason.toLowerCase()))];
}

/** The messages in an error's body, a line each. A page of markup is no message, and nor is a long dump. */
export const detailOf = (body: unknown): string | undefined =>
  typeof body === "string" && /^\s*<|.{500}/s.test(body)
    ? undefined
    : [...new Set(messagesIn(body))].join("\n") || undefined;
