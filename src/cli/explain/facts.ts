// What the model holds about one operation, in words, and the config that would change each part.
import { isReadAt } from "../../model/invalidation/patterns.js";
import { readsIn } from "../../model/invalidation/read-groups.js";
import type { OperationOverride, PagingOverride } from "../../model/overrides.js";
import { whyNotPaged } from "../../model/paging/why-not.js";
import type { ApiModel, Operation } from "../../model/types.js";

export interface Fact {
  heading: string;
  details?: string[];
  changes: Change[];
}

/** What to add to an entry of the config's `operations`: by default, to the explained operation's own. */
export interface Change {
  purpose: string;
  override: OperationOverride;
  operation?: Operation;
}

/** What the config says of an operation now. */
export type ConfigOf = (operation: Operation) => OperationOverride;

export const labelOf = ({ names, key }: Operation): string => `${names.id} (${key})`;

function kindFact({ kind, method, resource }: Operation, configured: OperationOverride): Fact {
  if (kind === "stream")
    return { heading: "Kind: a stream, by its media type. No config changes that", changes: [] };
  const reason = configured.kind ? "by the config" : `by its method, ${method}`;
  const heading = `Kind: a ${kind}, ${reason}${resource.isLikelyRead ? ", but it looks like a read" : ""}`;
  // The settings of one kind are errors on the other.
  const cleared = { paging: undefined, invalidates: undefined, edit: undefined };
  const change: Change =
    kind === "read"
      ? { purpose: "If it changes something", override: { ...cleared, kind: "write" } }
      : { purpose: "If it changes nothing", override: { ...cleared, kind: "read" } };
  return { heading, changes: [change] };
}

function pagingFact(read: Operation, configured: OperationOverride): Fact {
  const dotted = (path: string[] | undefined): string | undefined => path?.join(".") || undefined;
  const list = `Main list: ${read.list ? (dotted(read.list.path) ?? "the response itself") : "none"}`;
  if (!read.paging) {
    const { reason, suggestion } = whyNotPaged(read);
    const purpose =
      suggestion.style === "link"
        ? "If the server sends a Link header"
        : "If it is paged, correct the names in this line";
    return {
      heading: `Paging: no infinite hook, because ${configured.paging === false ? "the config has `paging: false`" : reason}`,
      details: [list],
      changes: [{ purpose, override: { paging: suggestion } }],
    };
  }
  const { hook, rules } = read.paging;
  const { style, params, sizeParam: size, itemCursor } = rules;
  const isCounted = style === "page" || style === "offset";
  const paging: PagingOverride = {
    style,
    param: style === "link" ? undefined : params[0],
    size,
    next: dotted(isCounted ? rules.nextNumber : rules.next),
    items: dotted(rules.items),
  };
  const { next, nextNumber, more, last, totalItems, totalPages, count } = rules;
  const fields = [next, nextNumber, more, last, totalItems, totalPages, count].flatMap(
    (path) => dotted(path) ?? [],
  );
  if (itemCursor) fields.push(`the last item's ${itemCursor}`);
  return {
    heading: `Paging: ${hook}, by ${style}`,
    details: [
      list,
      `Selects a page with: ${params.join(", ") || "the link's query"}`,
      `Page size: ${size ?? "none"}`,
      `Knows what follows from: ${fields.join(", ") || (isCounted ? "a page's length" : "the Link header")}`,
    ],
    changes: [
      { purpose: "To page it another way, edit this line", override: { paging } },
      { purpose: "For no infinite hook", override: { paging: false } },
    ],
  };
}

function refreshFact(write: Operation, configured: OperationOverride, api: ApiModel): Fact {
  const { invalidates = [], removes = [], shownBy = [], except = [], stores } = write.cacheRules ?? {};
  const reads = api.operations.filter(({ kind }) => kind === "read");
  const shown = new Set(readsIn(shownBy));
  function effectOn(read: Operation): string | undefined {
    const findIn = (patterns: string[]): string | undefined => patterns.find((each) => isReadAt(each, read));
    const [dropped, refetched] = [findIn(removes), findIn(invalidates)];
    const effects = [
      stores?.operation === read.names.id && `gets the response as its data at ${stores.path}`,
      dropped && `dropped at ${dropped}`,
      shown.has(read) && !except.includes(read.names.id)
        ? "refetched for any variables"
        : refetched && stores?.path !== refetched && `refetched at ${refetched}`,
    ];
    return effects.filter(Boolean).join("; ") || undefined;
  }
  const affected = reads.filter(effectOn);
  const other = reads.find((read) => !affected.includes(read));
  const given = configured.invalidates || [];
  const changes: Change[] = [];
  if (other) {
    const invalidates =
      "only" in given ? { only: [...given.only, other.names.id] } : [...given, other.names.id];
    changes.push({ purpose: "To refresh another read, name it as here", override: { invalidates } });
  }
  const [first] = affected;
  if (first)
    changes.push(
      {
        purpose: "To refresh only the reads that you name",
        override: { invalidates: { only: [first.names.id] } },
      },
      { purpose: "To refresh nothing", override: { invalidates: false } },
    );
  let reason = "no read shares its path or shows its resource";
  if (write.resource.action === "query" || write.method === "GET") reason = "it seems to change nothing";
  if (configured.invalidates === false || "only" in given) reason = "the config's `invalidates` says so";
  return {
    heading: first ? "Refreshes:" : `Refreshes: nothing, because ${reason}`,
    details: affected.map((read) => `${labelOf(read)}: ${effectOn(read)}`),
    changes,
  };
}

const BODIES = {
  whole: "the whole resource",
  partial: "the changed fields",
  "merge-patch": "a merge patch",
  "json-patch": "a JSON Patch",
};

function editFact({ resource: { read, route } }: Operation, configOf: ConfigOf): Fact {
  if (!read?.edit) {
    const writes = route.writes.filter(({ method }) => method === "PUT" || method === "PATCH");
    const turnedOff = [...route.reads, ...writes].find((each) => configOf(each).edit === false);
    let reason =
      "no PUT or PATCH on its path takes what the GET gives. Only a `patch` of the spec changes that";
    if (!read) reason = "its path has no GET that is a read";
    else if (writes.length === 0) reason = "its path has no PUT or PATCH";
    else if (turnedOff) reason = `the config has \`edit: false\` for ${turnedOff.key}`;
    return { heading: `Edit hook: none, because ${reason}`, changes: [] };
  }
  const { hook, write, rules } = read.edit;
  const vouch: Change = {
    purpose: "If you know that its edits are safe",
    override: { edit: true },
    operation: write,
  };
  return {
    heading: `Edit hook: ${hook}, which reads ${read.names.id} and saves with ${write.names.id}`,
    details: [rules.refusal ? `Every edit rejects: ${rules.refusal}` : `Body: ${BODIES[rules.format]}`],
    changes: [
      ...(rules.configKey ? [vouch] : []),
      { purpose: "For no edit hook", override: { edit: false }, operation: read },
    ],
  };
}

export function factsOf(operation: Operation, configOf: ConfigOf, api: ApiModel): Fact[] {
  const { kind, method, names } = operation;
  const configured = configOf(operation);
  const rename = { purpose: "To rename it", override: { name: `my${names.pascal}` } };
  return [
    { heading: `Name: ${names.id}`, changes: [rename] },
    kindFact(operation, configured),
    kind === "read" ? pagingFact(operation, configured) : refreshFact(operation, configured, api),
    ...(kind !== "stream" && /^(GET|PUT|PATCH)$/.test(method) ? [editFact(operation, configOf)] : []),
  ];
}
