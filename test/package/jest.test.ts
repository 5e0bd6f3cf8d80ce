// An app's own tests under Jest, with no settings but the transform and the one line of set-up.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { packedApp, runIn } from "../support/pack.js";

const APP_TEST = `
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { configure, render, screen, waitFor } from "@testing-library/react";
import { setSkeletons } from "openapi-suspense/testing";
import { ApiError, client, fetchGetPetById, GetPetByIdBoundary } from "./api";

// A busy machine can use up the default second.
configure({ asyncUtilTimeout: 20_000 });

// jsdom has no Response.
const answer = (status: number, body: unknown) => {
  const headers = new Headers({ "content-type": "application/json" });
  return { ok: status < 300, status, headers, text: async () => JSON.stringify(body) } as Response;
};

/** Renders the page. Its request is answered only on demand. */
function show() {
  let release: (() => void) | undefined;
  const pet = answer(200, { id: 7, name: "Rex", status: "sold" });
  client.configure({ fetch: () => new Promise((resolve) => (release = () => resolve(pet))) });
  render(
    <QueryClientProvider client={new QueryClient()}>
      <GetPetByIdBoundary variables={{ pathParams: { petId: 7 } }}>
        {({ data }) => (
          <div>
            <h1>Your pet</h1>
            <p data-testid="pet">{data.name} is {data.status}</p>
          </div>
        )}
      </GetPetByIdBoundary>
    </QueryClientProvider>,
  );
  return {
    requested: () => waitFor(() => expect(release).toBeDefined()),
    respond: () => release?.(),
  };
}

test("what a test finds is the loaded page", async () => {
  const { requested, respond } = show();
  expect(screen.queryByRole("status")).not.toBeNull();
  await requested();
  expect(screen.queryByText("Your pet")).toBeNull();
  respond();
  await screen.findByText("Your pet");
  expect(screen.getByTestId("pet").textContent).toBe("Rex is sold");
  expect(screen.queryByRole("status")).toBeNull();
});

test("a skeleton can still be tested", async () => {
  setSkeletons(true);
  const { requested, respond } = show();
  expect(screen.getByTestId("pet").closest("[data-skeleton]")).not.toBeNull();
  await requested();
  respond();
  await screen.findByText("Rex is sold");
});

test("a failure is an ApiError", async () => {
  client.configure({ fetch: async () => answer(404, {}) });
  await expect(fetchGetPetById({ pathParams: { petId: 7 } })).rejects.toBeInstanceOf(ApiError);
});
`;

const PRESETS = [
  ["@babel/preset-env", { targets: { node: "current" } }],
  ["@babel/preset-react", { runtime: "automatic" }],
  "@babel/preset-typescript",
];

let app: Awaited<ReturnType<typeof packedApp>>;
beforeAll(async () => {
  const tools = installed("test/tools/jest");
  app = await packedApp({
    files: {
      "package.json": { private: true, devDependencies: { jest: "30" } },
      "tsconfig.json": {
        compilerOptions: {
          strict: true,
          target: "ES2022",
          module: "CommonJS",
          jsx: "react-jsx",
          esModuleInterop: true,
          skipLibCheck: true,
          types: ["jest"],
        },
      },
      "babel.config.json": { presets: PRESETS },
      "spec.yaml": readFileSync(join(root, "examples/petstore/petstore.yaml"), "utf8"),
      "src/app.test.tsx": APP_TEST,
    },
  });
  app.link(
    tools,
    "jest",
    "jest-environment-jsdom",
    "ts-jest",
    "typescript",
    "@babel",
    "@types/jest",
    "@testing-library/dom",
  );
  app.copy(tools, "@testing-library/react");
  expect((await app.gen("spec.yaml")).code).toBe(0);
});
afterAll(() => app?.remove());

test.each([
  ["babel-jest", {}],
  ["ts-jest", { preset: "ts-jest" }],
])("%s loads the package, and Testing Library finds no skeleton", async (_, transform) => {
  const config = { ...transform, testEnvironment: "jsdom", setupFiles: ["openapi-suspense/testing"] };
  const jest = join(app.dir, "node_modules/jest/bin/jest.js");
  const { code, stderr } = await runIn(app.dir, [
    process.execPath,
    jest,
    "--no-cache",
    "--testTimeout=60000",
    `--config=${JSON.stringify(config)}`,
  ]);
  expect(code, stderr).toBe(0);
  expect(stderr).toContain("3 passed, 3 total");
});
