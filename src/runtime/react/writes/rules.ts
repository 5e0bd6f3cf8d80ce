/** The reads that show one resource: their ids, and the groups of the resources that embed it. Those may form a cycle. */
export type ReadGroup = () => (string | ReadGroup)[];

/**
 * What a write does to the cache. Reads are named by path or id, so that a write imports none of them. In a path,
 * `{name}` is the write's own parameter, `*` is any segment, and a closing `**` is that path and all below.
 */
export interface WriteRules {
  /** The reads to refresh. */
  invalidates?: string[];
  /** The reads that show what it changes. They are refreshed for any variables, but for those in `except`. */
  shownBy?: ReadGroup[];
  except?: string[];
  /** The reads that no longer have an answer. */
  removes?: string[];
  /** The read that would give the same answer as the write. */
  stores?: { operation: string; path: string };
  /** For a write whose path names no item: the field or path in its response, or else its body, that fills `{*}`. */
  id?: string | string[];
}
