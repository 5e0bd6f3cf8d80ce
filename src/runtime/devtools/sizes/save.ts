import type { AnyFetcher } from "../../client/fetcher.js";
import type { Shape } from "../../placeholder/shape.js";
import {
  formatSizes,
  type MeasuredResponse,
  measureResponse,
  SIZES_FILE,
  type SizesByOperation,
  sizesKeyOf,
  typicalSizes,
} from "../../placeholder/typical-sizes.js";
import { pageSizeOf } from "../../query/page-size.js";
import { readCallOf, responseBehind } from "../../query/read-call.js";
import { caches } from "../requests/log.js";

/** Where the dev server takes sizes. The Vite plugin leaves it here. */
const endpointUrl = (): string | undefined => Reflect.get(globalThis, Symbol.for("openapi-suspense.sizes"));

/** The responses in the cache, by operation. */
function cachedResponses(): Map<AnyFetcher, { shape: Shape; responses: MeasuredResponse[] }> {
  const found: ReturnType<typeof cachedResponses> = new Map();
  for (const { options, state } of [...caches].flatMap((cache) => cache.getAll())) {
    const call = readCallOf(options);
    const response = call && state.data !== undefined ? responseBehind(call, state.data) : undefined;
    if (!call || response === undefined) continue;
    const { fetcher, shape } = call;
    const earlier = found.get(fetcher)?.responses ?? [];
    found.set(fetcher, {
      shape,
      responses: earlier.concat(measureResponse(shape, response, pageSizeOf(call))),
    });
  }
  return found;
}

/** The typical sizes of what the page has loaded, by the name of each API. */
function sizesInCache(): Map<string, SizesByOperation> {
  const byApi = new Map<string, SizesByOperation>();
  for (const [fetcher, { shape, responses }] of cachedResponses()) {
    const sizes = typicalSizes(shape, responses);
    const { api, operation } = fetcher;
    if (sizes) byApi.set(api.name, { ...byApi.get(api.name), [sizesKeyOf(operation)]: sizes });
  }
  return byApi;
}

function download(name: string, text: string): void {
  const href = `data:application/json,${encodeURIComponent(text)}`;
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

async function saveApi(api: string, text: string): Promise<string> {
  const url = endpointUrl();
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: text };
  const response = url ? await fetch(`${url}?${new URLSearchParams({ api })}`, init) : undefined;
  // With a 404, another server has answered, or Vite does not serve the generated code's source.
  if (!response || response.status === 404) {
    download(`${api}.${SIZES_FILE}`, text);
    return "Downloaded";
  }
  if (response.ok) return (await response.json()).wasGenerated ? "Saved" : "Now run gen";
  console.error(`openapi-suspense: the sizes were not saved. ${await response.text()}`);
  return "Failed";
}

/** Hands the sizes to the dev server, or else downloads them. It returns what the button should say. */
export async function saveSizes(): Promise<string> {
  const outcomes = await Promise.all(
    [...sizesInCache()].map(([api, sizes]) => saveApi(api, formatSizes(sizes))),
  );
  return outcomes.find((outcome) => outcome !== "Saved") ?? outcomes[0] ?? "No data yet";
}
