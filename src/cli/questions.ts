import { confirm, isCancel, log, text } from "@clack/prompts";
import { GenerateError } from "../diagnostics.js";
import { printable } from "../output/warnings.js";

const cancelled = (): GenerateError => new GenerateError("cancelled", "Cancelled. Nothing was written.");

export async function askWhether(message: string, initialValue: boolean): Promise<boolean> {
  const answer = await confirm({ message, initialValue });
  if (isCancel(answer)) throw cancelled();
  return answer;
}

/** Asks for one line. An empty answer is the default; without a default it is refused. */
async function ask(message: string, defaultValue: string | undefined): Promise<string> {
  const answer = await text({
    message,
    placeholder: defaultValue ?? "https://example.com/openapi.json",
    validate: (value) => (value?.trim() || defaultValue ? undefined : "Enter a URL or a file's path."),
    ...(defaultValue && { defaultValue }),
  });
  if (isCancel(answer)) throw cancelled();
  // A file that is dragged into a terminal arrives in quotes.
  return answer.trim().replace(/^(["'])(.*)\1$/, "$2") || (defaultValue ?? "");
}

/** Asks again, saying why, until `use` takes the answer. */
export async function askUntil<T>(
  message: string,
  defaultValue: string | undefined,
  use: (answer: string) => T | Promise<T>,
): Promise<T> {
  for (;;) {
    const answer = await ask(message, defaultValue);
    try {
      return await use(answer);
    } catch (error) {
      if (!(error instanceof GenerateError)) throw error;
      log.error(printable(error.message));
    }
  }
}
