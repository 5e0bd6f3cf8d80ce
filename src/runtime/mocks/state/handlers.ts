import type { HttpHandler } from "msw";
import { pathParamNamesOf } from "../../client/request/build-request.js";
import { plain } from "../../client/scalars/codec.js";
import { errorResponse } from "../errors.js";
import type { MockSource } from "../mock.js";
import { matchRoute } from "../route.js";
import type { Call } from "./call.js";
import { answerItem, create, requestedId } from "./items.js";
import { answerCount, answerList } from "./lists.js";
import { type Collections, fillPath, Store } from "./store.js";
import type { Action } from "./types.js";

/** Makes the handlers of a fake back end. Each call starts anew, from sample rows or from those in `seed`. */
export type StatefulHandlers<Seed> = (seed?: Seed) => HttpHandler[];

type At<T, Path> = Path extends [infer Key, ...infer Rest]
  ? T extends object
    ? At<T[Key & keyof T], Rest>
    : never
  : NonNullable<T>;
type DataAt<F, Path> = F extends (...args: never[]) => Promise<infer D> ? At<D, Path> : never;
type Given<T> = T | ((pathParams: { [name: string]: string }) => T);
type Rows<T> = readonly Partial<T extends readonly (infer Item)[] ? Item : T>[];

/** The seed of a collection whose rows are at `Path` in what a fetcher gives, and that of a single value. */
export type SeedRows<F, Path = []> = Given<Rows<DataAt<F, Path>>>;
export type SeedValue<F, Path = []> = Given<Partial<DataAt<F, Path>>>;

export interface Route {
  mock: MockSource;
  action: Action | undefined;
}

/** Gives all routes one type, as the compiler gives up on a list of a thousand different ones. @internal */
export const route = (mock: MockSource, action?: Action): Route => ({ mock, action });

export interface BackEnd {
  collections: Collections;
  /** In the order in which to try them. One with no action gives its default data. */
  routes: Route[];
}

type MockWithResolver = (
  resolver?: (request: Pick<Call, "request" | "pathParams" | "queryParams" | "body" | "data">) => unknown,
) => HttpHandler;

function handlerOf({ mock, action }: Route, store: Store): HttpHandler {
  const { fetcher, details } = mock;
  const mockWith = mock as unknown as MockWithResolver;
  if (!action) return mockWith();
  const { codec } = fetcher.operation;
  const operation = { ...fetcher.operation, path: action.path ?? fetcher.operation.path };
  return mockWith((given) => {
    // Rows are held as plain JSON, in which an integer that no number can hold is its digits.
    const request = codec ? (plain(codec.writeVariables(given)) as typeof given) : given;
    if (action.path) {
      const spelt = matchRoute({ api: fetcher.api, operation }, new URL(given.request.url), undefined);
      request.pathParams = Object.fromEntries(spelt ?? []);
    }
    const values = pathParamNamesOf(operation.path).map((name) => `${request.pathParams[name]}`);
    const path = fillPath(action.under ?? action.on, values);
    if (store.parentStatus(path) === "deleted") return errorResponse(details, 404);
    const call: Call = {
      ...request,
      fetcher,
      details,
      action,
      store,
      path,
      table: store.table(action.on, values),
    };
    if (action.does === "list") return answerList(call);
    if (action.does === "count") return answerCount(call);
    return action.does === "create" ? create(call, requestedId(call)) : answerItem(call);
  });
}

/** Takes a function, so that a bundler can drop the description when the handlers are not used. @internal */
export const createStatefulHandlers =
  <Seed extends object>(describe: () => BackEnd): StatefulHandlers<Seed> =>
  (seed) => {
    const { collections, routes } = describe();
    const store = new Store(collections, seed ?? {});
    return routes.map((each) => handlerOf(each, store));
  };
