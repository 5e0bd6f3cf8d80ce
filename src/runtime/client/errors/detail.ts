const MESSAGE = /^(detail|msg|\w*message|error_description)$/i;

/** The properties beside a message that may hold field errors. Others may echo the request, or hold a stack trace. */
const FIELD_ERRORS = /errors|issues|details|violations|^(error|data|fields|extra|validation)$/i;

/** Where to look for messages, in order: the first test that finds any wins. Arrays are a form's errors by field. */
const MESSAGE_FIELD_TESTS: ((name: string, value: unknown) => boolean)[] = [
  (name) => MESSAGE.test(name),
  (name) => /^errors?$/i.test(name),
  (_, value) => Array.isArray(value),
  (name) => name === "title",
];

/**
 * The field errors in a value, at any depth. A plain string is often a code or a field's name, so it counts only
 * if `parentName` is `errors`, or in an array named `details` or `issues`.
 */
function fieldErrorsIn(value: unknown, parentName: string): string[] {
  const isList = Array.isArray(value);
  const entries = typeof value === "object" ? Object.entries(value ?? {}) : [];
  const message = entries.find(([name, item]) => MESSAGE.test(name) && typeof item === "string");
  if (message) return messagesIn(message[1]);
  return entries.flatMap(([name, item]) => {
    if (typeof item !== "string")
      return fieldErrorsIn(item, isList ? "" : /errors/i.test(name) ? name : parentName);
    return (isList ? /errors|issues|details/i : /errors/i).test(parentName) ? messagesIn(item) : [];
  });
}

/** The messages in a part of an error's body. A string is parsed first, as some servers put JSON into one. */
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
    MESSAGE_FIELD_TESTS.map((matches) =>
      entries.flatMap(([name, value]) => (matches(name, value) ? messagesIn(value) : [])),
    ).find(([first]) => first) ?? [];
  // A message may only say that validation failed, so the field errors are added, except those that it already quotes.
  const allText = messages.join().toLowerCase();
  const fieldErrors = entries.flatMap(([name, value]) =>
    FIELD_ERRORS.test(name) ? fieldErrorsIn(value, name) : [],
  );
  return [...messages, ...fieldErrors.filter((reason) => !allText.includes(reason.toLowerCase()))];
}

/** The messages in an error's body, one per line. Undefined for HTML, or for text of 500 characters or more. */
export const detailOf = (body: unknown): string | undefined =>
  typeof body === "string" && /^\s*<|.{500}/s.test(body)
    ? undefined
    : [...new Set(messagesIn(body))].join("\n") || undefined;
