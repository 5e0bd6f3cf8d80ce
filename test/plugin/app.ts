import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packedApp, writeFiles } from "../support/pack.js";

const spec = {
  openapi: "3.1.0",
  info: { title: "Pets", version: "1" },
  paths: {
    "/pet": {
      get: {
        operationId: "getPet",
        responses: {
          200: { description: "", content: { "application/json": { schema: { type: "string" } } } },
        },
      },
    },
  },
};

export const MAIN = `import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { setSuspenseListener, useBoundaryStack, useThrowIfSuspenseMissing, wrapSuspendableHook } from "openapi-suspense/react";
import React, { Suspense as Wait, use } from "react";
import { createRoot } from "react-dom/client";
import { client, GetPetBoundary, useSuspenseGetPet } from "./api";
import { Catch } from "./catch";
import { Outer } from "../../ui/outer";

const seen: Record<string, unknown> = { mounts: [] };
Object.assign(window, { seen });
client.configure({ fetch: async () => Response.json("Rex") });
setSuspenseListener(({ operation, boundaryIds }) => { seen[operation] = boundaryIds; });
const later = new Promise((resolve) => Object.assign(window, { resolve }));
const useLater = wrapSuspendableHook(() => use(later), (ids) => { seen.use = ids; });

const Suspense = ({ children }: any) => children;
function Leaf() {
  useThrowIfSuspenseMissing();
  const { data } = useSuspenseGetPet();
  useLater();
  seen.stack = useBoundaryStack().map(([id]) => id);
  return <h1>{data}</h1>;
}
function Mount({ name }: any) {
  React.useEffect(() => void (seen.mounts as string[]).push(name), []);
  return null;
}
function Keyed() {
  const [key, setKey] = React.useState("a");
  React.useEffect(() => setKey("b"), []);
  return <Wait key={key} {...{ children: <Mount name={key} /> }} />;
}

createRoot(document.getElementById("root")!).render(
  <QueryClientProvider client={new QueryClient()}>
    <Keyed />
    <Outer><React.Suspense fallback="outer">
      <Catch ref={(instance: unknown) => { seen.ref = instance instanceof Catch; }}>
        <Wait fallback="inner"><Suspense>
          <GetPetBoundary skeleton="waiting"><Leaf /><i title="mapped" /></GetPetBoundary>
        </Suspense></Wait>
      </Catch>
    </React.Suspense></Outer>
  </QueryClientProvider>,
);
`;

export const lineOf = (text: string, source = MAIN) =>
  source.split("\n").findIndex((line) => line.includes(text)) + 1;

/** An app on the packed package that records in `window.seen` what the tracker told it. */
export async function trackedApp() {
  const app = await packedApp({
    files: {
      "spec.json": spec,
      "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      "src/main.tsx": MAIN,
      "src/catch.tsx": `import { Component } from "react";
        export class Catch extends Component<any> { render() { return this.props.children; } }`,
    },
  });
  const { code, stderr } = await app.gen("spec.json");
  if (code !== 0) throw new Error(stderr);

  // The app moves into a workspace, beside a package that has React but does not depend on us.
  const workspace = `${app.dir}-workspace`;
  const dir = join(workspace, "app");
  writeFiles(workspace, {
    "ui/outer.tsx":
      'import { Suspense } from "react"; export const Outer = (props: any) => <Suspense {...props} />;',
  });
  renameSync(app.dir, dir);
  mkdirSync(join(workspace, "ui/node_modules"));
  symlinkSync(join(dir, "node_modules/react"), join(workspace, "ui/node_modules/react"), "junction");
  return {
    dir,
    write: (files: Record<string, string>) => writeFiles(dir, files),
    read: (path: string) => readFileSync(join(dir, path), "utf8"),
    remove: () => rmSync(workspace, { recursive: true }),
  };
}
