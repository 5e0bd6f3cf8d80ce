import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { allPages } from "../paging/support.js";
import { root } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import { writeFiles } from "../support/pack.js";
import { TYPE_TOOLS } from "../support/specs.js";
import { aspNet } from "./asp-net.js";
import { ORIGIN, ROWS } from "./back-end.js";
import { fastApi } from "./fastapi.js";
import { grpcGateway } from "./grpc-gateway.js";
import { jsonApi } from "./json-api.js";
import { laravel } from "./laravel.js";
import { oData } from "./odata.js";
import { SERVERS } from "./servers.js";
import { spring } from "./spring.js";

const BACK_ENDS = {
  FastAPI: fastApi,
  Spring: spring,
  "ASP.NET": aspNet,
  Laravel: laravel,
  "grpc-gateway": grpcGateway,
  "JSON:API": jsonApi,
  OData: oData,
};

/** They are no UTF-8, so decoding them as text would damage them. */
const BYTES = Buffer.of(0x50, 0x4b, 0xff, 0xfe, 0, 0x80);
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A request as its path, its media type, and its body or each part of it. */
async function describeRequest(request: Request) {
  const [type, boundary] = (request.headers.get("content-type") ?? "").split("; boundary=");
  const body = Buffer.from(await request.arrayBuffer())
    .toString("latin1")
    .replaceAll(BYTES.toString("latin1"), "BYTES");
  const describePart = (part: string) => {
    const [head = "", value] = part.trim().split("\r\n\r\n");
    const detail = /filename="(.*)"/.exec(head) ?? /Content-Type: (.*)/.exec(head);
    return [`${/name="(.*?)"/.exec(head)?.[1]}:`, detail?.[1], value].filter(Boolean).join(" ");
  };
  const parts = boundary ? body.split(`--${boundary}`).slice(1, -1).map(describePart) : [body];
  return [new URL(request.url).pathname, type, ...parts];
}

test("each row of the tables in the docs is tested", () => {
  const rows = readFileSync(join(root, "docs/back-ends.md"), "utf8").matchAll(/^\| \*\*(.+?)\*\*/gm);
  expect([...rows].map(([, name]) => name)).toEqual([...Object.keys(SERVERS), ...Object.keys(BACK_ENDS)]);
});

describe.each(Object.entries(BACK_ENDS))("%s", (_, { spec, upload, download, error, paging }) => {
  let out: Awaited<ReturnType<typeof generated>>;
  let api: any;
  let program: any;
  let sent: Request;
  let reply: (url: URL) => Response;
  const namesOf = (key: string) =>
    out.api.operations.find((operation) => operation.key === key)?.names as any;

  beforeAll(async () => {
    out = await generated(spec);
    const list = namesOf(paging.operation);
    // What an app would write. It is both type-checked and run.
    const source = `${TYPE_TOOLS}
      export const file = new File([Uint8Array.of(${BYTES.join()})], "a.png", { type: "image/png" });
      export const upload = () => api.${namesOf(upload.operation).fetcher}(${upload.variables});
      same<api.${namesOf(download.operation).response}, ${download.typed}>(true);
      export const explain = (error: api.${list.error}): string | undefined =>
        error.status === ${error.status} ? ${error.message} : undefined;
      export const idsOf = (page: api.${list.response}): (string | number | undefined)[] =>
        page.${paging.rows}?.map((row) => row.id) ?? [];`;
    writeFiles(out.dir, { "program.ts": source });
    [api, program] = [await out.load("index"), await out.load("../program")];
    api.client.configure({
      async fetch(url: string, init: RequestInit) {
        sent = new Request(new URL(url, ORIGIN), init);
        return reply(new URL(sent.url));
      },
    });
  });

  test("a program that uses it compiles", () => {
    expect(out.warnings).toEqual([]);
    expect(out.typecheck()).toBe("");
  });

  test("upload", async () => {
    reply = () => Response.json({});
    await program.upload();
    expect(await describeRequest(sent)).toEqual(upload.sent);
  });

  test("download", async () => {
    reply = () => new Response(BYTES, { headers: { "content-type": XLSX } });
    const file = await api[namesOf(download.operation).fetcher](download.variables);
    expect([new URL(sent.url).pathname, file.type, Buffer.from(await file.arrayBuffer())]).toEqual([
      download.path,
      XLSX,
      BYTES,
    ]);
  });

  test("error", async () => {
    const { status, type = "application/json", body } = error;
    reply = () => new Response(JSON.stringify(body), { status, headers: { "content-type": type } });
    expect(await api[namesOf(paging.operation).fetcher](paging.variables).catch(program.explain)).toBe("No");
  });

  test("paging", async () => {
    reply = (url) => Response.json(paging.page(url.searchParams));
    const pages = await allPages(api[`${namesOf(paging.operation).id}InfiniteQuery`](paging.variables));
    expect(pages.flatMap(program.idsOf)).toEqual(ROWS.map(({ id }) => id));
    expect(pages).toHaveLength(3);
  });
});
