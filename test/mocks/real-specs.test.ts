// The mocks of real APIs.
import { getResponse } from "msw";
import { expect, test } from "vitest";
import { sampleSpec } from "../../scripts/outside.js";
import { backEndOf } from "../../src/model/mocks/back-end.js";
import { valueAt } from "../../src/runtime/query/value-at.js";
import { allPages } from "../paging/support.js";
import { generated } from "../support/generated.js";
import { failuresOf } from "./property.js";

test("each of DigitalOcean's paged lists gives all its rows, and a created row comes first", async () => {
  const output = await generated(sampleSpec("digitalocean.com"), { output: { mocks: true } });
  const [api, mocks] = [await output.load("index"), await output.load("mocks")];
  const handlers = mocks.statefulHandlers();
  api.client.configure({
    baseUrl: "http://127.0.0.1:9",
    fetch: (url: string, init: RequestInit) => getResponse(handlers, new Request(url, init)),
  });
  const actions = [...backEndOf(output.api).actions];
  const lists = actions.filter(([{ paging }, { does, under }]) => paging && does === "list" && !under);
  let created = 0;
  for (const [{ key, paging, parameters, list, path }] of lists) {
    const pathParams = Object.fromEntries(
      parameters.filter((each) => each.in === "path").map((each) => [each.key, 1]),
    );
    const rows = async () =>
      (await allPages(api[paging?.query as string]({ pathParams }))).flatMap((page) =>
        valueAt(page, list?.path ?? []),
      );
    const before = await rows();
    const [create] = actions.find(([write, { does }]) => does === "create" && write.path === path) ?? [];
    expect(before.length, key).toBeGreaterThanOrEqual(25);
    if (!create) continue;
    await api[create.names.fetcher]({ pathParams, body: {} });
    expect((await rows()).slice(1), key).toEqual(before);
    created++;
  }
  expect(created).toBeGreaterThan(3);
});

test.each(["digitalocean.com", "box.com", "slack.com", "googleapis.com/drive"])(
  "every answer of the mocks of %s passes its Zod schema",
  async (name) => {
    const output = await generated(sampleSpec(name), {
      output: { mocks: true, zod: true, fetchersOnly: true },
    });
    const { failures, count } = await failuresOf(output, 1);
    expect(failures).toEqual([]);
    expect(count).toBeGreaterThan(20);
  },
);
