import { QueryClient } from "@tanstack/react-query";
import { expect, test } from "vitest";
import { requests, watchRequests } from "../../src/runtime/devtools/requests/log.js";
import { generated } from "../support/generated.js";
import { answerWith, deferred, specOf } from "../writes/support.js";

test("the log has the requests that began before the devtools loaded, but not what a server fetched", async () => {
  const reads = { "GET /a": { id: "ended" }, "GET /b": { id: "running" }, "GET /c": { id: "hydrated" } };
  const api = await (await generated(specOf(reads))).load("index");
  const held = deferred<object>();
  answerWith(api.client, ({ url }) => (url.pathname === "/b" ? held.promise : {}));
  const client = new QueryClient();
  await client.fetchQuery(api.endedQuery());
  const running = client.fetchQuery(api.runningQuery());
  client.setQueryData(api.hydratedQuery().queryKey, {});

  watchRequests(client);
  held.resolve({});
  await running;
  expect(requests.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual([
    "ended earlier",
    "running done",
  ]);
});
