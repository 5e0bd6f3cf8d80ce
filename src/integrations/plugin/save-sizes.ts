// The dev server's side of "Save sizes". A request gives sizes and an API's name, and never a path.
import { existsSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { basename, dirname, join, resolve } from "node:path";
import type { ViteDevServer } from "vite";
import { type GenerateOptions, type Job, resolveJobs } from "../../config/jobs.js";
import { quote } from "../../generators/source/escape.js";
import { findUp } from "../../output/app.js";
import { readGenerated } from "../../output/folder.js";
import { recallRun } from "../../output/last-run.js";
import { MANIFEST } from "../../output/manifest.js";
import { applyChanges } from "../../output/write.js";
import { runPipeline } from "../../pipeline.js";
import { SIZES_FILE } from "../../runtime/placeholder/typical-sizes.js";
import { readSizes, sizesIn, updatedSizesFile } from "../../sizes/file.js";
import { ByteBudget } from "../../spec/limits.js";
import { displayPath } from "../../spec/location.js";
import { parseJson } from "../../spec/parse.js";

const MAX_BYTES = 5 * 2 ** 20;
const BODY = "The request";

type Reply = [status: number, text: string];

/** No page can forge these headers. Browsers send the first only to localhost and over HTTPS. */
function isFromOwnPage({ headers: { origin = "", host, "sec-fetch-site": site } }: IncomingMessage): boolean {
  return site ? site === "same-origin" : URL.canParse(origin) && new URL(origin).host === host;
}

/** The output folder, among the modules that the app has loaded, whose `api.ts` has that name. */
function findOutputFolder(server: ViteDevServer, api: string): string | undefined {
  return [...server.moduleGraph.fileToModulesMap.keys()]
    .filter((file) => basename(file) === "api.ts" && !file.includes("/node_modules/") && existsSync(file))
    .map((file) => resolve(dirname(file)))
    .find(
      (dir) =>
        existsSync(join(dir, MANIFEST)) &&
        readGenerated(dir, "api.ts").includes(`\n  name: ${quote(api)},\n`),
    );
}

/**
 * The job that `options` have for `dir`, if it gives exactly what is there now. Otherwise a run would change more
 * than sizes: it would undo some flags, or bring in a changed spec.
 */
async function upToDateJob(options: GenerateOptions, dir: string): Promise<Job | undefined> {
  const job = (await resolveJobs(options)).find(({ output }) => output === dir);
  return job && !(await runPipeline(job, { check: true })).result.stale ? job : undefined;
}

/** By the last run on this machine, or else by the config. With neither, or no spec, the sizes are still saved. */
async function findJob(root: string, dir: string): Promise<Job | undefined> {
  const packageFile = findUp("package.json", root);
  for (const options of [recallRun(dir), { cwd: packageFile ? dirname(packageFile) : root }]) {
    const job = options && (await upToDateJob(options, dir).catch(() => undefined));
    if (job) return job;
  }
  return undefined;
}

export async function saveSizes(server: ViteDevServer, request: IncomingMessage): Promise<Reply> {
  if (request.method !== "POST" || !isFromOwnPage(request))
    return [403, "Only the app's own page may post sizes."];
  const dir = findOutputFolder(server, new URL(request.url ?? "", "file:").searchParams.get("api") ?? "");
  if (!dir) return [404, "The app has loaded no generated API of that name."];
  const body = await new ByteBudget(MAX_BYTES).collect(request, BODY);
  const given = sizesIn(await parseJson(body.toString(), BODY), BODY);
  if (!given) return [400, `${BODY} holds no sizes.`];

  const job = await findJob(server.config.root, dir);
  const file = updatedSizesFile(dir, await readSizes(dir), given);
  if (file) applyChanges(dir, { added: [], changed: [file], removed: [], unchanged: 0 }, []);
  if (job) (await runPipeline(job, {})).write();
  const next = job ? "" : " Run gen to build it into the generated code.";
  server.config.logger.info(
    `openapi-suspense: saved ${displayPath(join(dir, SIZES_FILE), process.cwd())}.${next}`,
  );
  return [200, JSON.stringify({ wasGenerated: Boolean(job) })];
}
