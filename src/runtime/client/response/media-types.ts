// A response in another of its declared media types. Only the operations that offer a choice import this.
import { type AnyFetcher, createFetcher, type Fetcher } from "../fetcher.js";
import type { CallOptions } from "../send.js";
import type { Codec, Operation, Variables, WithVariables } from "../types.js";

/** How a success is read in one media type. */
export interface Representation {
  read: NonNullable<Operation["responses"]>[string];
  /** Where it holds other dates or 64-bit integers than the usual response. */
  codec?: Codec;
}

/** Calls an operation for one media type. `Data` has the result for each. */
export interface MediaFetcher<V, Data, E> {
  <Type extends keyof Data & string>(
    type: Type,
    ...args: WithVariables<V, [options?: CallOptions]>
  ): Promise<Data[Type]>;
  /** The fetcher that reads a media type, and the variables that ask for it. */
  callOf(type: string, variables: Variables | undefined): [AnyFetcher, Variables];
  /** For inference only; there is no such value. */
  readonly "~types"?: { variables: V; data: Data; error: E };
}

/** A media type that is read as `usual` reads it has `null`. @internal */
export function createMediaFetcher<V, Data, E>(
  usual: Pick<Fetcher<V, unknown, E>, "api" | "operation">,
  representations: { [Type in keyof Data]: Representation | null },
): MediaFetcher<V, Data, E> {
  const { api, operation } = usual;
  const failures = Object.entries(operation.responses ?? {}).filter(([status]) => !status.startsWith("2"));
  const fetchers = new Map<string, AnyFetcher>();
  for (const [accept, other] of Object.entries<Representation | null>(representations)) {
    const reading = other && {
      isAlternative: true,
      codec: other.codec,
      responses: Object.fromEntries([...failures, ["2XX", other.read]]),
    };
    fetchers.set(accept, createFetcher(api, { ...operation, accept, ...reading }));
  }

  const callOf = (type: string, variables: Variables = {}): [AnyFetcher, Variables] => {
    const fetcher = fetchers.get(type);
    if (!fetcher)
      throw new TypeError(`${operation.id} gives ${[...fetchers.keys()].join(", ")}, not ${type}`);
    // As a call's own header, it wins over the client's, and is part of a query key.
    const others = Object.entries(variables.headers ?? {}).filter(([name]) => !/^accept$/i.test(name));
    return [fetcher, { ...variables, headers: { ...Object.fromEntries(others), accept: type } }];
  };
  const fetchAs = async (type: string, given?: Variables, options?: CallOptions): Promise<unknown> => {
    const [fetcher, variables] = callOf(type, given);
    return fetcher(variables, options);
  };
  return Object.assign(fetchAs, { callOf }) as MediaFetcher<V, Data, E>;
}
