import { posix } from "node:path";
import { isHttp } from "../location.js";
import { decodePercent, refStep, setKey } from "../pointer.js";
import type { Reader } from "../reader.js";
import { EXTERNAL_FILES, type JsonObject } from "../types.js";
import { indexIdentifiers } from "./identifiers.js";

export interface BundledFile {
  url: URL;
  value: unknown;
  /** The `$ref` of the whole file in the bundle. */
  ref: string;
  identifiers?: Map<string, string>;
}

const PARALLEL_READS = 8;

/** The files of one spec, each read once however it is spelled. */
export class FileSet {
  readonly root: BundledFile;
  /** The value of `EXTERNAL_FILES`. */
  readonly external: JsonObject = {};
  private readonly reader: Reader;
  private readonly byKey = new Map<string, BundledFile | undefined>();

  constructor(document: JsonObject, url: URL, askedUrl: URL, reader: Reader) {
    this.root = { url, value: document, ref: "#" };
    this.reader = reader;
    for (const address of [url, askedUrl, new URL(url.pathname, url)])
      this.byKey.set(this.keyOf(address), this.root);
  }

  get(url: URL): BundledFile | undefined {
    return this.byKey.get(this.keyOf(url));
  }

  /** Reads the files that are new, a few at a time, and keeps them in the order given. */
  async load(requests: { url: URL; from: URL }[]): Promise<void> {
    const wanted = new Map(requests.map((request) => [this.keyOf(request.url), request]));
    const fresh = [...wanted].filter(([key]) => !this.byKey.has(key));
    for (let start = 0; start < fresh.length; start += PARALLEL_READS) {
      const batch = fresh.slice(start, start + PARALLEL_READS);
      const files = await Promise.all(batch.map(([, { url, from }]) => this.reader.readReference(url, from)));
      for (const [index, [key]] of batch.entries()) {
        const file = files[index];
        this.byKey.set(key, file && this.addFile(file.url, file.value));
      }
    }
  }

  /** Where an `$id` or `$anchor` stands in a file. */
  findIdentifier(address: string, file: BundledFile): string | undefined {
    file.identifiers ??= indexIdentifiers(file.value, file.url);
    return file.identifiers.get(address);
  }

  private addFile(url: URL, value: unknown): BundledFile {
    const key = this.keyOf(url);
    const known = this.byKey.get(key);
    if (known) return known;
    const file = { url, value, ref: `#/${EXTERNAL_FILES}/${refStep(key)}` };
    this.byKey.set(key, file);
    setKey(this.external, key, value);
    return file;
  }

  /** Relative to the root file, so that a spec gives the same output from any folder or server. */
  private keyOf(url: URL): string {
    const rootUrl = this.root.url;
    const query = isHttp(url) ? url.search : "";
    if (url.protocol !== rootUrl.protocol || url.host !== rootUrl.host)
      return `${url.protocol}//${url.host}${url.pathname}${query}`;
    const folder = new URL(".", rootUrl).pathname;
    return posix.relative(decodePercent(folder), decodePercent(url.pathname)) + query;
  }
}
