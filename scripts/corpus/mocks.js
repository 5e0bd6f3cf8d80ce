// Runs seeded writes and reads against a spec's mocks, and has its generated Zod schemas check every answer.
import { getResponse } from "msw";
import { randomOf, valuesOf } from "./random-values.js";

/** How many operations are drawn for each collection, beyond one call of each. */
const STEPS = 8;
const TRIES = 5;

const at = (value, path = []) => path.reduce((inner, key) => inner?.[key], value);

/**
 * A row for each answer: its `source` is `default` or `stateful`, and one that failed has a `reason`. `load` gives a
 * generated module, and `tools` has those functions of the generator and the runtime that are named below.
 */
export async function checkMocks(api, load, tools, seed = 1) {
  const { backEndOf, bySpecificity, ShapeBuilder, sampleRows } = tools;
  const [fetchers, mocks, zod] = await Promise.all(["index", "mocks", "zod"].map(load));
  const builder = new ShapeBuilder("sample");
  const sample = (schema, index) => sampleRows(builder.build(schema, "id"), index + 1)[index];
  const { pick, valueFor } = valuesOf(randomOf(seed), { ...tools, sample });
  const order = new Map(bySpecificity(api.operations).map((operation, index) => [operation, index]));
  const schemaOf = ({ names }, part) =>
    zod[`${names.id}Operation${part}Schema`] ?? zod[`${names.id}${part}Schema`];
  const rows = [];

  /** Only a body that the operation's own schema allows. */
  function bodyOf(operation) {
    for (let count = 0; count < TRIES; count++) {
      const body = valueFor(operation.body.schema);
      if (body !== null && schemaOf(operation, "Body")?.safeParse(body).success) return body;
    }
    return undefined;
  }

  /** Gives the response's status and data, or nothing if no request could be made. */
  async function call(source, handlers, operation, given) {
    const pathParams = {};
    for (const { key, schema, in: location } of operation.parameters)
      if (location === "path") pathParams[key] = given[key] ?? sample(schema, 0);
    const body = source === "stateful" && operation.body ? bodyOf(operation) : undefined;
    if (source === "stateful" && operation.body && body === undefined) return undefined;
    let status;
    let crash;
    fetchers.client.configure({
      baseUrl: "http://127.0.0.1:9",
      async fetch(url, init) {
        const handler = handlers[order.get(operation)];
        const response = await getResponse([handler], new Request(url, init)).catch((error) => {
          crash = error;
        });
        status = response?.status;
        return response;
      },
    });
    const data = await fetchers[operation.names.fetcher]({ pathParams, body }).catch(() => undefined);
    const row = { source, operation: operation.key };
    if (crash) rows.push({ ...row, code: "crash", reason: crash.message });
    if (!(status < 300)) return { status };
    const issue =
      status === 204 ? undefined : schemaOf(operation, "Response").safeParse(data).error?.issues[0];
    const value = issue && JSON.stringify(at(data, issue.path))?.slice(0, 80);
    rows.push({
      ...row,
      code: issue?.code,
      reason: issue && `${issue.path.join(".")}: ${issue.message}`,
      value,
    });
    return { status, data };
  }

  const isJson = ({ kind, successes }) =>
    kind !== "stream" && successes.some(({ content }) => content?.format === "json");
  for (const operation of api.operations.filter(isJson)) await call("default", mocks.handlers, operation, {});

  const { collections, actions } = backEndOf(api);
  const handlers = mocks.statefulHandlers();
  for (const { path, key, beforeName } of collections) {
    const members = [...actions].filter(([, { on }]) => on === path);
    const [read, readAction] =
      members.find(([, { does, id, under }]) => does === "read" && id && !under) ?? [];
    const drawn = Array.from({ length: STEPS }, () => pick(members));
    const creates = members.filter(([, { does }]) => does === "create");
    let id;
    for (const [operation, action] of [...creates, ...drawn, ...members]) {
      const answer = await call("stateful", handlers, operation, action.id ? { [action.id]: id } : {});
      if (action.does !== "create" || !action.at || !(answer?.status < 300)) continue;
      id = at(answer.data, [...action.at, key]) ?? id;
      const isComparable = read && key && !beforeName && read.path.startsWith(operation.path);
      if (!isComparable || id === undefined) continue;
      const found = await call("stateful", handlers, read, { [readAction.id]: id });
      if (found?.status === 404)
        rows.push({
          source: "stateful",
          operation: read.key,
          code: "lost",
          reason: "a new row is not found",
        });
    }
  }
  return rows;
}
