import { isHttp } from "../location.js";
import { setKey, valueAt } from "../pointer.js";
import type { Reader } from "../reader.js";
import { EXTERNAL_FILES, isObject, type JsonObject } from "../types.js";
import { type BundledFile, FileSet } from "./files.js";
import { baseOf, resolveUrl } from "./identifiers.js";
import { findLinks, type Link, type Role } from "./links.js";
import { inlineWholeRefs } from "./whole-refs.js";

/** Where a link leads: into a loaded file, or one that may have to be read. */
interface Target {
  file: BundledFile | URL;
  fragment: string;
}

/**
 * Adds the files that a document refers to under `EXTERNAL_FILES`, and makes every reference a pointer from
 * its root. Only what the document reaches is followed. A reference to a missing file stays as it is.
 */
export async function bundle(document: JsonObject, url: URL, askedUrl: URL, reader: Reader): Promise<void> {
  const files = new FileSet(document, url, askedUrl, reader);
  const seen = new Set<object>();
  const followed: Link[] = [];
  let pending: { link: Link; from: BundledFile; target: Target }[] = [];

  const queueLinks = (node: unknown, role: Role, from: BundledFile): void => {
    const links: Link[] = [];
    findLinks(node, role, [], seen, links);
    for (const link of links) {
      const target = targetOf(link, from, files);
      // A forbidden reference in an example is skipped, and does not fail the whole spec.
      const isSkipped =
        link.role.startsWith("example") &&
        target?.file instanceof URL &&
        reader.checkReference(target.file, from.url);
      if (target && !isSkipped) pending.push({ link, from, target });
    }
  };

  queueLinks(document, "object", files.root);
  while (pending.length > 0) {
    const round = pending;
    pending = [];
    await files.load(
      round.flatMap(({ from, target: { file } }) =>
        file instanceof URL ? { url: file, from: from.url } : [],
      ),
    );
    for (const { link, target } of round) {
      const file = target.file instanceof URL ? files.get(target.file) : target.file;
      if (!file) continue;
      const pointer = pointerOf(target.fragment, file, files);
      setKey(link.holder, link.key, file.ref + pointer);
      followed.push(link);
      queueLinks(valueAt(file.value, pointer), link.role, file);
    }
  }

  if (Object.keys(files.external).length > 0) {
    const earlier = document[EXTERNAL_FILES];
    document[EXTERNAL_FILES] = { ...(isObject(earlier) ? earlier : {}), ...files.external };
  }
  inlineWholeRefs(document, followed);
}

function targetOf(link: Link, from: BundledFile, files: FileSet): Target | undefined {
  const written = String(link.holder[link.key]);
  // A schema's name may end in a space; otherwise, space around a reference is a typo.
  const isExact = written.startsWith("#/") && valueAt(from.value, written.slice(1)) !== undefined;
  const reference = isExact ? written : written.trim();
  const hash = reference.indexOf("#");
  const address = hash === -1 ? reference : reference.slice(0, hash);
  const fragment = hash === -1 ? "" : reference.slice(hash + 1);
  if (
    !address &&
    (link.ids.length === 0 || (fragment[0] === "/" && valueAt(from.value, fragment) !== undefined))
  )
    return reference ? { file: from, fragment } : undefined;

  // JSON Schema: an address may be the `$id` of a loaded schema, and is then not fetched.
  const id = resolveUrl(address || "#", baseOf(from.url, link.ids))?.href.replace(/#$/, "");
  const isAnchor = /^[^/]/.test(fragment);
  for (const file of id ? [from, files.root] : []) {
    const pointer = files.findIdentifier(isAnchor ? `${id}#${fragment}` : `${id}`, file);
    if (pointer !== undefined) return { file, fragment: isAnchor ? pointer : pointer + fragment };
  }
  if (!address) return { file: from, fragment };

  const url = resolveUrl(address, from.url);
  if (!url || !(isHttp(url) || (url.protocol === "file:" && !/%(?:2f|5c|00)/i.test(url.pathname))))
    return undefined;
  url.username = url.password = "";
  // A bare % in a file's name is not an escape.
  if (!isHttp(url)) url.pathname = url.pathname.replace(/%(?![\da-f]{2})/gi, "%25");
  return { file: url, fragment };
}

/** A fragment is a pointer, an anchor's name, or, in sloppy specs, a pointer with no leading slash. */
function pointerOf(fragment: string, file: BundledFile, files: FileSet): string {
  if (fragment === "" || fragment === "/") return "";
  if (fragment[0] === "/") return fragment;
  const ownId = isObject(file.value) && typeof file.value.$id === "string" ? [file.value.$id] : [];
  const anchor = resolveUrl(`#${fragment}`, baseOf(file.url, ownId))?.href ?? "";
  return files.findIdentifier(anchor, file) ?? `/${fragment}`;
}
