import { GenerateError, type Warning } from "../diagnostics.js";

/** A spec's text with no control characters, which could steer a terminal or start a CI command. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e]+/gu, " ");

export const formatWarning = ({ code, message, location }: Warning): string =>
  printable(`${message} (${code} at ${location})`);

/** Warnings that `strict` made fatal. */
export class StrictError extends GenerateError {
  readonly warnings: Warning[];

  constructor(warnings: Warning[]) {
    const lines = warnings.map((warning) => `\n  ${formatWarning(warning)}`).join("");
    super("strict", `In strict mode, warnings are fatal:${lines}`);
    this.warnings = warnings;
  }
}
