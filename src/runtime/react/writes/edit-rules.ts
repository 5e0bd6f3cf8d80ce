/** The usual names of fields that a server sets itself. */
export const SERVER_SET_FIELD =
  /^[_@]|^(id|uuid|etag|(row)?version|revision|links|self|href)$|(creat|updat|modifi|edit|chang)(ed|e_?(time|date))|modification/i;

/** The names that are certain to be the id of a related resource. Sending another field would link the wrong one. */
export const RELATION_ID = /^(_?id|pk|uuid)$/i;

/** The hint at the end of a refusal's message, where the config can allow the edit. */
export const howToVouch = (configKey: string): string =>
  `If you know that the edit is safe, say so in the config: operations: { ${JSON.stringify(configKey)}: { edit: true } }`;

/** How an edit of a resource becomes a request. In a path of fields, an array stands for each of its items. */
export interface EditRules {
  /** `partial` is a body with some of the fields; `whole` has all of them. */
  format: "merge-patch" | "json-patch" | "partial" | "whole";
  /** Why no edit is sent. */
  refusal?: string;
  /** The write's own hook, which a refused edit points to. */
  mutationHook?: string;
  /** The write's key under `operations` in the config, if `edit: true` there would lift a refusal. */
  configKey?: string;
  /** Where the read's envelope has the resource, if the write takes it bare. All paths but `unwritable` start there. */
  root?: string[];
  /** The fields that the write accepts; all, when left out. */
  fields?: string[];
  /** The fields that the read has in another place: `{ ownerId: ["owner", "id"] }`. */
  derived?: { [field: string]: string[] };
  /** The id fields that can be edited themselves, and also follow an embedded resource: `{ ownerId: ["owner", "id"] }`. */
  linked?: { [field: string]: string[] };
  /** The `fields` that the read never gives back. With this list, any other that is absent is known to be unset. */
  writeOnly?: string[];
  /** The names of other fields, at any depth, whose value no read shows: passwords and write-only ones. */
  secrets?: string[];
  /** The fields with a declared default, to which some servers reset them when a partial body leaves them out. */
  defaults?: { path: string[]; nullable?: true }[];
  /** The fields that a partial body must have even when they did not change. */
  required?: string[];
  /** The objects that only wrap the resource's fields, outermost first, and the paths in them that are always sent. */
  envelope?: { wrappers: string[][]; required?: string[][] };
  /** The paths that are never sent. */
  readOnly?: string[][];
  /** The paths that are never sent although nothing says that the server sets them. An edit of one rejects. */
  unwritable?: string[][];
  /** The paths that the write takes in another shape than the read gives. An edit that would send one rejects. */
  mismatched?: string[][];
  /** The paths that the read gives as an id or an object, and the write takes only as an id. An object there rejects. */
  idsOnly?: string[][];
  /** Where the write is told which fields to change. */
  mask?: { in: "query" | "body"; name: string; isList?: true };
  /** The operations of a JSON Patch that the write spells in another case. */
  spelling?: string[];
  /** What clears a field where leaving it out would keep it: in a form, or with a PUT that merges. */
  blank?: "" | null;
  /** The write's `If-Match` header, where it declares one. */
  ifMatch?: { name: string; required?: true };
  /** The read's query parameters that the write takes too. */
  query?: string[];
  /** The read's query parameters and headers with which it may give less than the resource, or another form of it. */
  narrowing?: string[];
  /** Whether an edit may give text where the read has a `Date`. */
  acceptsDateStrings?: boolean;
  /** The reads that list this resource, each with the path of its list. */
  lists?: { [operation: string]: string[] };
  /** The field that tells the items of those lists apart; `id` by default. */
  id?: string;
}

export const secretsOf = ({ writeOnly = [], secrets = [] }: EditRules): string[] => [
  ...writeOnly,
  ...secrets,
];
