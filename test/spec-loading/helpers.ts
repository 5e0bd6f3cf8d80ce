import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import type { RequestListener } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { generate } from "../../src/index.js";
import { type LoadOptions, loadSpec } from "../../src/spec/index.js";
import { filesIn, writeFiles } from "../support/pack.js";
import { serve } from "../support/server.js";

type Files = Parameters<typeof writeFiles>[1];

/** A folder with these files, for the length of a test. */
export function folderWith(files: Files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "openapi-suspense-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

/** A loopback server for the length of a test. It answers by path, and records every request. */
export async function serverWith(routes: Record<string, string | object | RequestListener>) {
  const requests: { path: string; headers: Record<string, unknown> }[] = [];
  const server = await serve((request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    requests.push({ path, headers: request.headers });
    const route = routes[path];
    if (typeof route === "function") route(request, response);
    else if (route === undefined) response.writeHead(404).end();
    else response.end(typeof route === "string" ? route : JSON.stringify(route));
  });
  onTestFinished(async () => void (await server.close()));
  return { url: server.url, requests };
}

/** Loads the first of these files. */
export const load = async (files: Files, options?: LoadOptions): Promise<any> =>
  (await loadSpec(Object.keys(files)[0] ?? "", { cwd: folderWith(files), ...options })).document;

/** The output for the first of these files. */
export async function outputOf(files: Files) {
  const cwd = folderWith(files);
  await generate({ cwd, input: Object.keys(files)[0], mocks: true });
  return filesIn(join(cwd, "src/api"));
}

export const ref = ($ref: string) => ({ $ref });

export const returning = (operationId: string, schema: object, more: object = {}) => ({
  operationId,
  responses: { 200: { description: "OK", content: { "application/json": { schema } } } },
  ...more,
});

export const specOf = (paths: object = {}, schemas: object = {}): any => ({
  openapi: "3.1.0",
  info: { title: "Shop", version: "1" },
  paths,
  components: { schemas },
});

/** A spec whose one operation returns this schema. */
export const specReturning = (schema: object) => specOf({ "/a": { get: returning("getA", schema) } });

export const shop = () =>
  specOf(
    {
      "/pets": {
        get: returning(
          "listPets",
          { type: "array", items: ref("#/components/schemas/Pet") },
          { tags: ["pets"] },
        ),
        post: returning("addPet", { type: "string" }, { tags: ["pets"] }),
      },
      "/admin/orders": {
        get: returning("listOrders", ref("#/components/schemas/Order"), { tags: ["orders"] }),
      },
      "/search": { post: returning("search", { type: "integer" }, { tags: ["search"] }) },
    },
    {
      Pet: {
        type: "object",
        properties: { name: { type: "string" }, owner: ref("#/components/schemas/Owner") },
      },
      Owner: { type: "object", properties: { city: { type: "string" } } },
      Order: { type: "object", description: "Not an Owner.", properties: { Owner: { type: "integer" } } },
    },
  );
