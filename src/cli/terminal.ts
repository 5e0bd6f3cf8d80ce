import { styleText } from "node:util";

type Stream = NodeJS.WriteStream;
type Color = "red" | "green" | "yellow" | "cyan" | "dim" | "bold";

const isCi = (): boolean => !/^(?:false|0|)$/.test(process.env.CI ?? "");

/** Whether a person watches this stream. Some CI systems give their jobs a terminal. */
export const isLive = (stream: Stream): boolean =>
  Boolean(stream.isTTY) && !isCi() && process.env.TERM !== "dumb";

export const paint = (color: Color, text: string, stream: Stream = process.stdout): string =>
  isLive(stream) && stream.hasColors() ? styleText(color, text, { validateStream: false }) : text;

export function print(lines: string[], stream: Stream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.join("\n")}\n`);
}

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

/** The first lines of a long list, and one that says how to see the rest. */
export const capped = (lines: string[], most: number): string[] =>
  lines.length <= most + 1
    ? lines
    : [...lines.slice(0, most), `  and ${lines.length - most} more; --json lists all`];
