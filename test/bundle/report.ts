// Prints the bundle sizes of docs/measurements.md: `npx jiti test/bundle/report.ts`.
import { transform } from "esbuild";
import { filesIn } from "../support/pack.js";
import { boundaryOf, githubApp, gzipSize, hookOf, ORDINARY } from "./measure.js";

/** Each part takes the files that no earlier one has. */
const PARTS: [name: string, files: RegExp][] = [
  ["generated code, with the shape", /^src\//],
  ["client and query key", /runtime\/(client|query)\//],
  ["hook and tracker", /react\/(hooks|tracker)\//],
  ["Suspensive", /@suspensive/],
  ["keepPrevious", /keep-previous/],
  ["boundary and retry", /react\/shared\/|boundary\/(?!errors\/error-view)/],
  ["error view", /error-view|skeleton\/(schema\/slot|parent)/],
  ["placeholder engine", /runtime\/placeholder\/(?!silhouette)/],
  ["classifying elements", /mask\/(classify|tint|inspect|watch)/],
  ["mask", /skeleton\/mask\/(?!css|style-sheet)/],
  ["style sheet", /skeleton\/mask\//],
  ["schema skeleton", /skeleton\/schema\//],
  ["skeleton pass", /skeleton\/data\//],
  ["remembered sizes", /silhouette|skeleton\/sizing\//],
  ["skeleton component", /./],
];

const app = await githubApp();

async function sizes() {
  const rows = {
    fetcher: [`fetch${ORDINARY}`],
    hook: hookOf(ORDINARY),
    boundary: boundaryOf(ORDINARY),
    view: [...hookOf(ORDINARY), "ViewBoundary", "ViewSkeleton"],
    mutation: ["useIssuesUpdateLabel"],
    edit: ["useEditLabel"],
  };
  const table: Record<string, Record<string, number>> = {};
  for (const [row, names] of Object.entries(rows)) {
    table[row] = {};
    for (const [name, bundle] of Object.entries(app.bundlers))
      table[row][name] = gzipSize((await bundle(names)).code);
  }
  return table;
}

async function spread(namesOf: (operation: string) => string[]) {
  const hooks = Object.values(filesIn(app.dir, "src/api/hooks")).join("");
  const reads = [...hooks.matchAll(/^export const useSuspense(?!Infinite)(\w+)/gm)].map(([, name]) => name);
  const all: { read: string; size: number }[] = [];
  // In batches, because esbuild holds the whole graph once for each entry.
  while (all.length < reads.length) {
    const batch = reads.slice(all.length, all.length + 20);
    const bundles = await app.withEsbuild(batch.map(namesOf));
    all.push(...bundles.map(({ code }, index) => ({ read: batch[index], size: gzipSize(code) })));
  }
  all.sort((a, b) => a.size - b.size);
  const at = (share: number) => all[Math.round(share * (all.length - 1))];
  return {
    reads: all.length,
    smallest: at(0).size,
    median: at(0.5).size,
    "90th percentile": at(0.9).size,
    largest: `${at(1).size} (${at(1).read})`,
  };
}

/** What each part adds to the gzip size of the parts before it, so that the figures add up. */
async function profile() {
  // With whitespace kept, esbuild names each file in a comment before its code.
  const [{ code }] = await app.withEsbuild([boundaryOf(ORDINARY)], {
    minifyIdentifiers: true,
    minifySyntax: true,
  });
  const files = code
    .replace(/^(import|export) [^;]*;/gm, "")
    .split(/^\/\/ (?=\S+\n)/m)
    .slice(1);
  const partOf = (file: string) => PARTS.findIndex(([, pattern]) => pattern.test(file.split("\n")[0]));
  const table: Record<string, number> = {};
  let before = 0;
  for (const [index, [name]] of PARTS.entries()) {
    const source = files.filter((file) => partOf(file) <= index).map((file) => `// ${file}`);
    const size = gzipSize((await transform(source.join(""), { minifyWhitespace: true })).code);
    table[name] = size - before;
    before = size;
  }
  const total = gzipSize((await app.bundlers.esbuild(boundaryOf(ORDINARY))).code);
  return { ...table, "import and export statements": total - before, total };
}

try {
  console.table(await sizes());
  console.table(await profile());
  console.table({ hook: await spread(hookOf), boundary: await spread(boundaryOf) });
} finally {
  app.remove();
}
