import { GenerateError } from "../diagnostics.js";

/** Limits on the size of a spec and the time to load it. Each limit is well above what real specs need. */
export interface Limits {
  /** Bytes, of all files together and after decompression. */
  bytes: number;
  /** Levels of objects and arrays inside one another. */
  depth: number;
  /** Values that YAML aliases add to one file. */
  aliasValues: number;
  /** Files that `$ref`s lead to. */
  files: number;
  /** Seconds, for all downloads together. */
  seconds: number;
}

export const LIMITS: Limits = {
  bytes: 256 * 2 ** 20,
  depth: 256,
  aliasValues: 2_000_000,
  files: 10_000,
  seconds: 120,
};

/** The bytes that one spec's files may still take up. */
export class ByteBudget {
  private readonly limit: number;
  private spent = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Refuses a file that is known to be too large before any of it is read. */
  expect(bytes: number, name: string): void {
    if (this.spent + bytes <= this.limit) return;
    throw new GenerateError(
      "too-large",
      `${name} takes the spec over the limit of ${this.limit / 2 ** 20} MB.`,
    );
  }

  spend(bytes: number, name: string): void {
    this.expect(bytes, name);
    this.spent += bytes;
  }

  async collect(
    chunks: AsyncIterable<Uint8Array>,
    name: string,
    onChunk?: (received: number) => void,
  ): Promise<Buffer> {
    const parts: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of chunks) {
      this.spend(chunk.length, name);
      parts.push(chunk);
      received += chunk.length;
      onChunk?.(received);
    }
    return Buffer.concat(parts, received);
  }
}
