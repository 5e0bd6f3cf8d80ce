// The media types that a call can ask for besides the preferred one.
import { isDeepStrictEqual } from "node:util";
import type { NameScope } from "../names.js";
import { asObject, type Located } from "../resolver.js";
import type { Content, Operation } from "../types.js";
import { formatOf, isStreamed, type Readers, readContent } from "./content.js";

/**
 * The other declared forms of a response, except wildcards, and streams, which have their own fetcher. A JSON type
 * with the preferred one's schema reuses its content.
 */
export function readAlternatives(
  source: Located,
  preferred: Content,
  readers: Readers,
): Map<string, Content> {
  const declared = asObject(source.node.content);
  const schemaOf = (type: string): unknown => asObject(declared[type]).schema;
  const alternatives = new Map<string, Content>();
  for (const mediaType of Object.keys(declared)) {
    const format = formatOf(mediaType);
    if (!/^[\w.+-]+\/[ -)+-~]+$/.test(mediaType) || isStreamed({ format })) continue;
    const mayBeJson = format === "json" || mediaType.startsWith("text/plain");
    const isSame =
      mayBeJson &&
      formatOf(preferred.mediaType) === "json" &&
      isDeepStrictEqual(schemaOf(mediaType), schemaOf(preferred.mediaType));
    if (mediaType === preferred.mediaType || isSame) alternatives.set(mediaType, preferred);
    else if (format === "json")
      alternatives.set(mediaType, readContent(source, mediaType, "response", readers));
    else {
      const file = readers.resolver.follow(schemaOf(mediaType) ?? {}, source.at)?.node;
      const isText =
        (format === "text" || format === "form") && file?.format !== "binary" && file?.type !== "file";
      const schema = { kind: isText ? "string" : "binary" } as const;
      alternatives.set(mediaType, {
        mediaType,
        format: isText ? "text" : "binary",
        schema,
        example: () => undefined,
      });
    }
  }
  return alternatives;
}

/** Runs once every other name is claimed, so that these cannot take one of them. */
export function nameMediaTypes(operations: Operation[], scope: NameScope): void {
  for (const { mediaTypes, names, kind } of operations) {
    if (!mediaTypes) continue;
    mediaTypes.fetcher = scope.claim(`${names.fetcher}As`);
    mediaTypes.type = scope.claim(`${names.pascal}ByMediaType`);
    if (kind === "read") mediaTypes.query = scope.claim(`${names.query}As`);
  }
}
