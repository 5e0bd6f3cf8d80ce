import type { QueryClient, QueryObserverOptions } from "@tanstack/react-query";

const realClients = /* @__PURE__ */ new WeakMap<QueryClient, QueryClient>();

/** The app's own client, for that client or a proxy of it. */
export const realClientOf = (client: QueryClient): QueryClient => realClients.get(client) ?? client;

/** The same client, except that the options of each query below it also pass through `change`. */
export function withChangedOptions(
  real: QueryClient,
  change: (options: QueryObserverOptions) => QueryObserverOptions,
): QueryClient {
  const proxy = new Proxy(real, {
    get(_, name) {
      if (name === "defaultQueryOptions")
        return (options: QueryObserverOptions) => change(real.defaultQueryOptions(options));
      const value: unknown = Reflect.get(real, name);
      // Bound, as a client's methods use private fields.
      return typeof value === "function" ? value.bind(real) : value;
    },
  });
  realClients.set(proxy, real);
  return proxy;
}
