// Prism, a validating server that we did not write, judges the fetchers' requests.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { installed, newerNode, readmeSpec } from "../../scripts/outside.js";
import type { Operation } from "../../src/model/types.js";
import { generated } from "../support/generated.js";
import { writeFiles } from "../support/pack.js";
import { sampleVariables } from "./sample-variables.js";

// What Prism 5.16 cannot read, whoever sends it. test/client checks these against the specification's table.
const UNREADABLE: Record<string, string[] | "all"> = {
  // It crashes on a comma in a path value.
  "GET /anything/path/{primitive}/{array}/{object}": "all",
  "GET /anything/path/matrix/{primitive}/{array}/{object}": "all",
  "GET /anything/path/label/{primitive}/{array}/{object}": "all",
  "GET /anything/path/simple/{primitive}/{array}/{object}": "all",
  "POST /anything/path/simple/{primitive}/{array}/{object}": "all",
  // It crashes on a delimited object.
  "GET /anything/query/spaceDelimited": ["object"],
  "GET /anything/query/pipeDelimited": ["object"],
  "POST /anything/form-data/spaceDelimited": ["object"],
  "POST /anything/form-data/pipeDelimited": ["object"],
  // It reads each part as one string, and wants the commas in a part percent-encoded.
  "PUT /anything/multipart-formdata": ["filename"],
  "POST /anything/form-data": ["array", "object"],
  "POST /anything/form-data/form": ["array", "object"],
};

function readableSpec(path: string) {
  const document = JSON.parse(readFileSync(readmeSpec(path), "utf8"));
  for (const [route, item] of Object.entries<Record<string, any>>(document.paths)) {
    for (const [method, operation] of Object.entries(item)) {
      const unreadable = UNREADABLE[`${method.toUpperCase()} ${route}`] ?? [];
      if (unreadable === "all") {
        delete item[method];
        continue;
      }
      // Prism lets an optional parameter pass when it cannot find it, so every one is made required.
      operation.parameters = (operation.parameters ?? [])
        .filter(({ name }: any) => !unreadable.includes(name))
        .map((parameter: object) => ({ ...parameter, required: true }));
      for (const name of unreadable)
        delete operation.requestBody?.content["multipart/form-data"].schema.properties[name];
    }
  }
  return document;
}

async function startPrism(cwd: string) {
  const cli = join(installed("test/tools/prism"), "node_modules/@stoplight/prism-cli/dist/index.js");
  const args = [cli, "mock", "spec.json", "--host", "127.0.0.1", "--port", "0", "--no-multiprocess"];
  const prism = spawn(newerNode(), args, { cwd });
  onTestFinished(() => void prism.kill());
  return new Promise<string>((resolve, reject) => {
    let log = "";
    prism.stdout.on("data", (chunk) => {
      log += chunk;
      const url = /listening on (http:\/\/[\d.:]+)/.exec(log)?.[1];
      if (url) resolve(url);
    });
    prism.on("exit", () => reject(new Error(`Prism did not start:\n${log}`)));
  });
}

/** Calls an operation against Prism, and gives what Prism found wrong with the request. */
async function judgeOf(path: string) {
  const document = readableSpec(path);
  const out = await generated(document);
  writeFiles(out.dir, { "spec.json": document });
  const api = await out.load("index");
  api.client.configure({ baseUrl: await startPrism(out.dir), auth: "token" });
  async function judge(operation: Operation, variables: object = sampleVariables(operation)) {
    let response: Response | undefined;
    const onResponse = (given: Response) => (response = given.clone());
    await api[operation.names.fetcher](variables, { onResponse }).catch((error: Error) => {
      if (!response) throw error;
    });
    const violations = JSON.parse(response?.headers.get("sl-violations") ?? "[]");
    const found = violations
      .filter(({ location }: any) => location[0] === "request")
      .map(({ message }: any) => message);
    // Prism's own errors, but for the one about an operation that declares no success to answer with.
    const text = (await response?.text()) ?? "";
    const own = /prism\/errors#(?!NO_SUCCESS)/.test(text) ? JSON.parse(text) : undefined;
    return [
      ...found,
      ...(own?.validation?.map(({ message }: any) => message) ?? (own ? [own.title] : [])),
    ].join("; ");
  }
  const refused = async () => {
    const verdicts = [];
    for (const operation of out.api.operations) verdicts.push([operation.names.id, await judge(operation)]);
    return Object.fromEntries(verdicts.filter(([, verdict]) => verdict));
  };
  return { operations: out.api.operations, judge, refused };
}

test("Petstore's requests are accepted, and a wrong one is not", async () => {
  const { operations, judge, refused } = await judgeOf("3.0/json/petstore.json");
  expect(await refused()).toEqual({});
  const find = operations.find(({ names }) => names.id === "findPetsByStatus") as Operation;
  expect(await judge(find, { queryParams: { status: ["lost"] } })).toMatch(/allowed values/);
});

test("uploads are accepted", async () => {
  expect(await (await judgeOf("3.0/json/file-uploads.json")).refused()).toEqual({});
});

test("parameter styles are accepted", async () => {
  expect(await (await judgeOf("3.0/json/parameters-style.json")).refused()).toEqual({});
});
