import { fileURLToPath } from "node:url";
import { GenerateError } from "../diagnostics.js";
import { decode } from "./decode.js";
import type { Download, Progress } from "./download.js";
import { ByteBudget, LIMITS, type Limits } from "./limits.js";
import { displayName, isHttp } from "./location.js";
import { parse } from "./parse.js";
import { readLocal } from "./read-file.js";
import { scanDocument } from "./scan.js";

export interface LoadOptions {
  /** Where relative paths start. */
  cwd?: string;
  /** Sent to the origin of the input, and to no other. */
  headers?: Record<string, string> | undefined;
  /** Origins besides the spec's own that a `$ref` may lead to. */
  allowOrigins?: string[] | undefined;
  limits?: Partial<Limits>;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Is called with each file or URL before it is read, so that a watcher also learns of those that fail. */
  onRead?: ((url: URL) => void) | undefined;
}

export interface SpecFile {
  /** After redirects; its references start here. */
  url: URL;
  value: unknown;
  /** False when every reference in it is a pointer into the same file. */
  needsBundling: boolean;
}

/** Reads the files of one spec, and is the one place that decides which may be read. */
export class Reader {
  readonly limits: Limits;
  readonly files: string[] = [];
  private readonly options: LoadOptions;
  private readonly budget: ByteBudget;
  private readonly origins: Set<string>;
  private inputOrigin: string | undefined;
  private downloads: AbortController | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private references = 0;

  constructor(options: LoadOptions) {
    this.options = options;
    this.limits = { ...LIMITS, ...options.limits };
    this.budget = new ByteBudget(this.limits.bytes);
    this.origins = new Set(options.allowOrigins?.map((origin) => new URL(origin).origin));
  }

  nameOf(url: URL): string {
    return displayName(url, this.options.cwd ?? process.cwd());
  }

  async readInput(url: URL): Promise<SpecFile> {
    if (isHttp(url)) this.inputOrigin = url.origin;
    const file = await this.read(url, true);
    if (isHttp(url)) this.origins.add(file.url.origin);
    return file;
  }

  /** The error if `from` may not refer to `url`; undefined when it may. */
  checkReference(url: URL, from: URL): GenerateError | undefined {
    const refuse = (reason: string): GenerateError =>
      new GenerateError("forbidden-ref", `${this.nameOf(from)} refers to ${reason}`);
    if (isHttp(url)) {
      if (this.origins.has(url.origin)) return undefined;
      return refuse(
        `${this.nameOf(url)}, on another origin. If you trust it, pass --allow-origin ${url.origin} or set allowOrigins.`,
      );
    }
    if (isHttp(from)) return refuse(`${url.href}. A downloaded spec may not read local files.`);
    // A file on a network share has a host too. It may refer to others on that machine.
    return url.host && url.host !== from.host ? refuse(`${url.href}, a file on another machine.`) : undefined;
  }

  /** A referenced file; undefined when there is none. */
  async readReference(url: URL, from: URL): Promise<SpecFile | undefined> {
    const refusal = this.checkReference(url, from);
    if (refusal) throw refusal;
    if (++this.references > this.limits.files)
      throw new GenerateError(
        "too-many-files",
        `${this.nameOf(from)} takes the spec over the limit of ${this.limits.files} referenced files.`,
      );
    try {
      return await this.read(url, false);
    } catch (error) {
      // Any other failure may be temporary, so it must stop the run and not change the output.
      if (error instanceof GenerateError && error.code === "not-found") return undefined;
      throw error;
    }
  }

  /** Ends the downloads under way, which would keep the process alive after a failure. */
  close(): void {
    clearTimeout(this.deadline);
    this.downloads?.abort();
  }

  private async read(url: URL, isInput: boolean): Promise<SpecFile> {
    this.options.onRead?.(url);
    const name = this.nameOf(url);
    const { text, finalUrl } = await this.readText(url, name, isInput);
    const value = await parse(text, name, this.limits);
    return { url: finalUrl, value, ...scanDocument(value, name, this.limits) };
  }

  /** Separate from `read`, so that the bytes can be freed before parsing. */
  private async readText(url: URL, name: string, isInput: boolean): Promise<{ text: string; finalUrl: URL }> {
    if (isHttp(url)) {
      const answer = await this.download(url, isInput);
      return { text: decode(answer.bytes, name, { charset: answer.charset }), finalUrl: answer.url };
    }
    const path = fileURLToPath(url);
    const text = decode(await readLocal(path, name, this.budget, isInput), name);
    this.files.push(path);
    return { text, finalUrl: url };
  }

  private async download(url: URL, isInput: boolean): Promise<Download> {
    const { seconds } = this.limits;
    this.downloads ??= new AbortController();
    this.deadline ??= setTimeout(() => this.close(), Math.min(seconds * 1000, 2 ** 31 - 1));
    return (await import("./download.js")).download(url, {
      headers: (url.origin === this.inputOrigin && this.options.headers) || {},
      budget: this.budget,
      signal: this.downloads.signal,
      seconds,
      onProgress: this.options.onProgress,
      checkRedirect: (to) => {
        const refusal = !isInput && this.checkReference(to, url);
        if (refusal) throw refusal;
      },
    });
  }
}
