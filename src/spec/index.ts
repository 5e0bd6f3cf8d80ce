import { redact, takeHeaders } from "./headers.js";
import { isHttp, toUrl } from "./location.js";
import { type LoadOptions, Reader, type SpecFile } from "./reader.js";
import { copyTree } from "./tree.js";
import type { LoadedSpec } from "./types.js";
import { checkSpecVersion } from "./version.js";

export type { LoadOptions };

/** A file's path, a URL, or a document in memory, which is left as it is. */
export type SpecInput = string | URL | object;

const IN_MEMORY = "the given document";

/** Reads a spec and the files it refers to, and gives one document in the spec's own version. */
export async function readSpec(input: SpecInput, options: LoadOptions = {}): Promise<LoadedSpec> {
  const isAddress = typeof input === "string" || input instanceof URL;
  // A document in memory refers to other files as if it stood in the working directory.
  const start = toUrl(isAddress ? input : IN_MEMORY, options.cwd ?? process.cwd());
  const headers = takeHeaders(start, options.headers ?? {});
  const reader = new Reader({ ...options, headers });
  try {
    const root: SpecFile = isAddress
      ? await reader.readInput(start)
      : { url: start, value: copyTree(input, IN_MEMORY, reader.limits), needsBundling: true };
    const document = checkSpecVersion(root.value, reader.nameOf(start));
    if (root.needsBundling)
      await (await import("./refs/bundle.js")).bundle(document, root.url, start, reader);
    const url = isHttp(root.url) ? reader.nameOf(root.url) : undefined;
    return { document, files: reader.files, ...(url && { url }) };
  } catch (error) {
    throw redact(error, headers);
  } finally {
    reader.close();
  }
}

/** The spec as OpenAPI 3.x. */
export async function normaliseSpec(spec: LoadedSpec): Promise<LoadedSpec> {
  if (spec.document.openapi) return spec;
  const { upgradeSwagger, inSwaggerTerms } = await import("./swagger/index.js");
  return { ...spec, document: upgradeSwagger(spec.document, spec.url), inSourceTerms: inSwaggerTerms };
}

export const loadSpec = async (input: SpecInput, options?: LoadOptions): Promise<LoadedSpec> =>
  normaliseSpec(await readSpec(input, options));
