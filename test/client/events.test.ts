// Each way to describe a server-sent event: what is yielded fits the type, and a mock sends what a server would.
import { getResponse } from "msw";
import { beforeAll, expect, test } from "vitest";
import { array, integer, object, ref, spec, string } from "../support/specs.js";
import { wired } from "../support/wire.js";

const tag = ref("Tag");
const TAG = '{"name":"a"}';
const a = { name: "a" };
const TIME = "2031-05-06T07:08:09.000Z";
const LONG = 1790000000000000123n;
const dateTime = { ...string, format: "date-time" };
const int64 = { ...integer, format: "int64" };
const orNull = { type: ["string", "null"] };
const named = (event: string, data: object) => object({ "event!": { const: event }, "data!": data });
const whole = object({ "event!": string, id: integer, retry: integer, "data!": tag });
const mixed = { oneOf: [named("added", tag), named("log", string), named("count", integer)] };
const jsonText = { ...string, contentMediaType: "application/json", contentSchema: tag };

type Row = [event: string, item: unknown];

// The media type object, the events that a mock also sends for their item, and others that a server may send.
const CASES: Record<string, [media: object, exact: Row[], others?: Row[]]> = {
  Whole: [
    { schema: whole },
    [[`event: added\nid: 7\nretry: 50\ndata: ${TAG}`, { event: "added", id: 7, retry: 50, data: a }]],
    [
      [`data: ${TAG}`, { event: "message", data: a }],
      [`data: {"event":"added","data":${TAG},"more":1}`, { event: "added", data: a, more: 1 }],
      ["event: ping\ndata:", undefined],
      ["data: [DONE]", undefined],
    ],
  ],
  WholeItem: [{ itemSchema: whole }, [[`event: added\ndata: ${TAG}`, { event: "added", data: a }]]],
  Union: [
    { schema: array(mixed) },
    [
      [`event: added\ndata: ${TAG}`, { event: "added", data: a }],
      [`event: log\ndata: ${TAG}`, { event: "log", data: TAG }],
      ["event: log\ndata: 1\ndata: 2", { event: "log", data: "1\n2" }],
      ["event: count\ndata: 1", { event: "count", data: 1 }],
    ],
    [[`data: {"event":"added","data":${TAG}}`, { event: "added", data: a }]],
  ],
  UnionItem: [
    { itemSchema: { oneOf: [...mixed.oneOf, object({ "event!": { const: "ping" } })] } },
    [
      ["event: log\ndata: 1", { event: "log", data: "1" }],
      ["event: count\ndata: 1", { event: "count", data: 1 }],
    ],
    [["data: [DONE]", undefined]],
  ],
  Renamed: [
    { schema: object({ data: tag, eventType: orNull, "eventId!": orNull, reconnectionInterval: orNull }) },
    [
      [`event: added\nid: 7\ndata: ${TAG}`, { eventType: "added", eventId: "7", data: a }],
      [`data: ${TAG}`, { eventId: null, data: a }],
    ],
  ],
  Typed: [
    { schema: object({ type: string, retry: integer, "data!": {} }) },
    [['event: added\ndata: {"type":"cat"}', { type: "added", data: { type: "cat" } }]],
  ],
  Scalars: [
    { schema: object({ id: int64, "data!": object({ at: dateTime, size: int64 }) }) },
    [
      [
        `id: ${LONG}\ndata: {"at":"${TIME}","size":${LONG}}`,
        { id: LONG, data: { at: new Date(TIME), size: LONG } },
      ],
    ],
  ],
  Time: [
    { itemSchema: object({ "data!": dateTime }) },
    [[`data: ${TIME}`, { data: new Date(TIME) }]],
    [[`data: "${TIME}"`, { data: new Date(TIME) }]],
  ],
  SharedId: [
    { schema: object({ id: string, data: object({ id: integer }) }) },
    [['data: {"id":1}', { data: { id: 1 } }]],
    [['data: {"id":"a","data":{"id":1}}', { id: "a", data: { id: 1 } }]],
  ],
  Nested: [
    { schema: object({ "data!": object({ "data!": integer }) }) },
    [['data: {"data":1}', { data: { data: 1 } }]],
    [['data: {"data":{"data":1}}', { data: { data: 1 } }]],
  ],
  JsonText: [
    { itemSchema: object({ event: string, "data!": jsonText }) },
    [
      [`data: ${TAG}`, { data: TAG }],
      ['data: {"event":"a","data":"b"}', { data: '{"event":"a","data":"b"}' }],
      ["data: [DONE]", { data: "[DONE]" }],
    ],
  ],
  Data: [{ itemSchema: tag }, [[`data: ${TAG}`, a]], [[`event: added\ndata: ${TAG}`, a]]],
  DataList: [{ itemSchema: array(tag) }, [[`data: [${TAG}]`, [a]]]],
  DataText: [{ itemSchema: string }, [["data: 1", "1"]]],
  DataWithId: [{ itemSchema: object({ "id!": integer }) }, [['data: {"id":1}', { id: 1 }]]],
  DataWithData: [
    { schema: object({ "type!": string, "data!": tag }) },
    [[`data: {"type":"a","data":${TAG}}`, { type: "a", data: a }]],
  ],
};

let out: Awaited<ReturnType<typeof wired>>;
let mocks: any;
let zod: any;
beforeAll(async () => {
  const paths = Object.entries(CASES).map(([name, [media]]) => [
    `/${name}`,
    { get: { operationId: `watch${name}`, responses: { 200: { content: { "text/event-stream": media } } } } },
  ]);
  out = await wired(spec(Object.fromEntries(paths), { Tag: object({ "name!": string }) }), {
    model: { dates: true, int64: "bigint" },
    output: { mocks: true, zod: true },
  });
  [mocks, zod] = await Promise.all(["mocks", "zod"].map(out.load));
});

/** The items of a stream, each of which has passed its Zod schema. */
async function itemsOf(name: string, reply: typeof out.reply) {
  out.reply = reply;
  const items = [];
  for await (const item of out.api[`fetchWatch${name}`]())
    items.push(zod[`watch${name}ResponseSchema`].parse(item));
  return items;
}

const mockOf = (name: string, items?: unknown[]) => (request: Request) =>
  getResponse([mocks[`mockWatch${name}`](items)], request) as Promise<Response>;

test.each(Object.entries(CASES))("%s yields what its type says", async (name, [, exact, others = []]) => {
  for (const [event, item] of [...exact, ...others])
    expect(await itemsOf(name, () => new Response(`${event}\n\n`)), event).toEqual(item ? [item] : []);
});

test.each(Object.entries(CASES))("the mock of %s sends real events", async (name, [, exact]) => {
  const mock = mockOf(
    name,
    exact.map(([, item]) => item),
  );
  const response = await mock(new Request(`http://127.0.0.1:9/v1/${name}`));
  expect(await response.text()).toBe(exact.map(([event]) => `${event}\n\n`).join(""));
  expect(await itemsOf(name, mockOf(name))).toHaveLength(3);
});

test("a mock's default text is JSON where the spec says so", async () => {
  const [{ data }] = await itemsOf("JsonText", mockOf("JsonText"));
  expect(JSON.parse(data)).toEqual({});
});
