// A request has waited when its hook is reached only by a render that got past another query, whose wait had just
// ended. A boundary that such a render creates has waited too. No clock is involved.
import { type Boundary, type HookCall, inspector } from "../../react/tracker/inspected.js";
import { type AnsweredCall, dependsOnResponse } from "./depends-on-response.js";
import { expectRequest, type Wait, watchRequests } from "./log.js";

interface Calls {
  /** The operation of each query that a hook has asked for, by hash. */
  used: Map<string, string>;
  /** Those of them that had no data, since the content last showed. */
  awaited: Map<string, string>;
  /** The awaited queries that a render has got past since. */
  passed: AnsweredCall[];
}

const calls = /* @__PURE__ */ new WeakMap<Boundary, Calls>();

function callsOf(boundary: Boundary): Calls {
  const own = calls.get(boundary) ?? { used: new Map(), awaited: new Map(), passed: [] };
  calls.set(boundary, own);
  return own;
}

export const operationsOf = (boundary: Boundary): Iterable<string> => callsOf(boundary).used.values();

export const isUsedAbove = ({ parent }: Boundary, hash: string): boolean =>
  parent !== undefined && (callsOf(parent).used.has(hash) || isUsedAbove(parent, hash));

function waitOf({ operation, variables }: HookCall, { awaited, passed }: Calls): Wait | undefined {
  const last = passed.at(-1);
  // The operation is on its way already, so this is a change of its variables.
  if (!last || [...awaited.values()].includes(operation)) return undefined;
  const source = passed.findLast((earlier) => dependsOnResponse(variables, earlier));
  return { operation: (source ?? last).operation, wasNeeded: source !== undefined };
}

function onHook(boundary: Boundary, call: HookCall): void {
  const { client } = boundary;
  if (!client) return;
  watchRequests(client);
  const own = callsOf(boundary);
  const hash = client.defaultQueryOptions({ queryKey: call.queryKey }).queryHash;
  const data = client.getQueryCache().get(hash)?.state.data;
  own.used.set(hash, call.operation);
  if (data === undefined) {
    expectRequest(hash, waitOf(call, own));
    own.awaited.set(hash, call.operation);
  } else if (own.awaited.delete(hash)) own.passed.push({ ...call, data });
}

export function listenToHooks(): void {
  inspector.onHook = onHook;
  inspector.onCreate = (boundary) => {
    if (boundary.parent) callsOf(boundary).passed.push(...callsOf(boundary.parent).passed);
  };
  inspector.onContent = (boundary) => {
    const own = callsOf(boundary);
    own.awaited.clear();
    own.passed = [];
  };
}
