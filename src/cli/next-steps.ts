import { dirname } from "node:path";
import type { ApiModel, Operation } from "../model/types.js";
import { dependenciesOf, findUp, resolvesLikeNode } from "../output/app.js";
import { displayPath } from "../spec/location.js";
import type { Choices } from "./offers.js";

const needsVariables = ({ parameters, body }: Operation): boolean =>
  parameters.some(({ required }) => required) || Boolean(body?.required);

/** The operation that is easiest to try. */
function firstToTry({ operations }: ApiModel): Operation | undefined {
  const reads = operations.filter(({ kind, deprecated }) => kind === "read" && !deprecated);
  return reads.find((read) => !needsVariables(read)) ?? reads[0] ?? operations[0];
}

/** How a file in `src`, or else in the working directory, imports the output. */
function specifierOf(dir: string): string {
  const path = displayPath(dir, process.cwd()).replace(/^src(?:\/|$)/, "");
  const folder = /^(?:\.\.|\/|\w:)/.test(path) ? path : `./${path}`.replace(/\/\.?$/, "");
  return JSON.stringify(resolvesLikeNode(dir) ? `${folder}/index.js` : folder);
}

export function importLine(api: ApiModel, dir: string, fetchersOnly: boolean | undefined): string {
  const operation = firstToTry(api);
  const hook = operation?.kind === "read" ? operation.names.suspenseHook : operation?.names.hook;
  const names = fetchersOnly ? operation?.names.fetcher : operation && `${hook}, ${operation.names.boundary}`;
  return `import { ${names ?? "client"} } from ${specifierOf(dir)};`;
}

const INSTALLERS = {
  "pnpm-lock.yaml": "pnpm add",
  "yarn.lock": "yarn add",
  "bun.lock": "bun add",
  "bun.lockb": "bun add",
  "package-lock.json": "npm install",
};

/** The lines that say what the app still has to install. */
export function installLines(dir: string, { zod, fetchersOnly }: Choices): string[] {
  const listed = dependenciesOf(dir);
  const renderer = listed.has("react-native") ? "react-native" : "react-dom";
  const needed = [
    ...(fetchersOnly ? [] : ["@tanstack/react-query", "react", renderer]),
    ...(zod ? ["zod"] : []),
  ];
  const missing = needed.filter((name) => !listed.has(name));
  const nearest = Object.entries(INSTALLERS)
    .map(([lock, command]) => ({ command, depth: dirname(findUp(lock, dir) ?? "").length }))
    .reduce((best, next) => (next.depth > best.depth ? next : best), { command: "npm install", depth: 1 });
  return [
    ...(missing.length > 0 ? ["Install:", `  ${nearest.command} ${missing.join(" ")}`] : []),
    ...(listed.has("openapi-suspense")
      ? []
      : ["Add openapi-suspense to the app's dependencies: the generated code imports it."]),
  ];
}

/** A component that shows the API's data, or for an API that has no plain read, the provider alone. */
export function appSample(api: ApiModel, dir: string): string[] {
  const operation = firstToTry(api);
  const boundary = operation?.kind === "read" && !needsVariables(operation) && operation.names.boundary;
  const view = boundary
    ? [`<${boundary}>`, "  {({ data }) => <pre>{JSON.stringify(data, null, 2)}</pre>}", `</${boundary}>`]
    : ["{/* Components in here can use the generated hooks. */}"];
  return [
    'import { QueryClient, QueryClientProvider } from "@tanstack/react-query";',
    ...(boundary ? [`import { ${boundary} } from ${specifierOf(dir)};`] : []),
    "",
    "const queryClient = new QueryClient();",
    "",
    "export default function App() {",
    "  return (",
    "    <QueryClientProvider client={queryClient}>",
    ...view.map((line) => `      ${line}`),
    "    </QueryClientProvider>",
    "  );",
    "}",
  ];
}
