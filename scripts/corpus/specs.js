import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { directorySpecs, githubSpec, readmeSpec } from "../outside.js";

const filesIn = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".json"))
    .sort();

/** The corpus as `{ id, set, path, size }`. A sample has only the first spec of each APIs.guru provider. */
export function listSpecs({ sample }) {
  const directory = directorySpecs();
  const providers = new Set();
  const isFirst = (path) => {
    const provider = path.split("/")[0].replace(/\.json$/, "");
    return !providers.has(provider) && providers.add(provider);
  };
  const guru = filesIn(directory)
    .filter((path) => path !== "_index.json" && (!sample || isFirst(path)))
    .map((path) => ({ set: "directory", id: path, path: join(directory, path) }));
  const readme = filesIn(readmeSpec(""))
    .filter((path) => /^\d\.\d\/json\/[^/]+$/.test(path))
    .map((path) => ({ set: "oas-examples", id: `oas-examples/${path}`, path: readmeSpec(path) }));
  const github = { set: "github", id: "@octokit/openapi", path: githubSpec() };
  return [...guru, ...readme, github].map((spec) => ({ ...spec, size: statSync(spec.path).size }));
}
