const LINK = /<([^>]*)>((?:[^<"]|"[^"]*")*)/g;
const RELATION = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]*))/i;

/** The URL of the next page. Null when the header has other page links only; undefined when it has none. */
export function nextLink(header: string | null): string | null | undefined {
  let isPaged = false;
  for (const [, url = "", parameters = ""] of (header ?? "").matchAll(LINK)) {
    const [, quoted, bare = ""] = RELATION.exec(parameters) ?? [];
    const relations = (quoted ?? bare).toLowerCase().split(/\s+/);
    if (relations.includes("next")) return url;
    isPaged ||= relations.some((relation) => /^(prev|previous|first|last)$/.test(relation));
  }
  return isPaged ? null : undefined;
}

/** The query parameters of a URL, but for the unwanted ones. */
export function queryOfLink(url: string, isWanted: (name: string) => boolean): { [name: string]: unknown } {
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  return Object.fromEntries(
    [...query.keys()].filter(isWanted).map((name) => {
      const values = query.getAll(name);
      return [name, values.length > 1 ? values : values[0]];
    }),
  );
}
