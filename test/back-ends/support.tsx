import "./page.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { QueryClientProvider } from "@tanstack/react-query";
import { useEffect } from "react";
import { createRoot } from "react-dom/client";
import { onTestFinished } from "vitest";
import { generated } from "../support/generated.js";
import { newQueryClient } from "../writes/support.js";
import type { Server } from "./servers.js";

export const FLAGS = ["no flags", "--zod --dates"] as const;
export type Flags = (typeof FLAGS)[number];

/** One red pixel. It is no UTF-8, so decoding it as text would damage it, and Django checks that it is an image. */
export const PNG =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC";
export const pngFile = () => new File([Buffer.from(PNG, "base64")], "pixel.png", { type: "image/png" });

/** Debian's FastAPI has Pydantic 1, whose specs do not say that a field may be null. Zod is right to report it. */
function throwUnlessNull(error: { issues: { message: string }[] }) {
  if (error.issues.some(({ message }) => !message.endsWith("received null"))) throw error;
}

/** Generates from the server's own spec, beside the server's file in `apps`. With `--zod`, responses are checked. */
export async function generateFor(server: Server, flags: Flags) {
  const isOn = flags === "--zod --dates";
  const out = await generated(await server.spec(), {
    model: { dates: isOn },
    output: { zod: isOn },
    files: {
      "app.ts": readFileSync(join(import.meta.dirname, "apps", `${server.app}.ts`), "utf8"),
      "at.ts": `export const at = (text: string) => ${isOn ? "new Date(text)" : "text"};`,
    },
  });
  const api = await out.load("index");
  const onMismatch = server.app === "fastapi" ? throwUnlessNull : undefined;
  const middleware = isOn ? [(await out.load("zod")).validateResponses({ onMismatch })] : [];
  api.client.configure({ baseUrl: server.url, middleware });
  return {
    out,
    api,
    app: await out.load("../app"),
    at: (await out.load("../at")).at as (text: string) => Date | string,
  };
}

export type Generated = Awaited<ReturnType<typeof generateFor>>;

function Probe({ useHook, onResult }: { useHook: () => unknown; onResult: (result: any) => void }) {
  const result = useHook();
  useEffect(() => onResult(result));
  return null;
}

/** Keeps a hook mounted until the test ends. It resolves once the hook no longer suspends, and rejects if it throws. */
export function mountHook<Result = any>(useHook: () => Result): Promise<{ current: Result }> {
  return new Promise((resolve, reject) => {
    const latest = {} as { current: Result };
    const queryClient = newQueryClient();
    const root = createRoot(document.createElement("div"), { onUncaughtError: reject });
    // With no <Suspense>, React does not hold the result back for a fallback's 300 ms.
    root.render(
      <QueryClientProvider client={queryClient}>
        <Probe useHook={useHook} onResult={(current) => resolve(Object.assign(latest, { current }))} />
      </QueryClientProvider>,
    );
    onTestFinished(() => {
      root.unmount();
      queryClient.clear();
    });
  });
}

/** Seeds the server anew, and signs in through the app's own hook. */
export async function resetAndSignIn(server: Server, { api, app }: Generated) {
  await server.reset();
  api.client.configure({ auth: undefined });
  await (await mountHook(app.useSignIn)).current("ada", "secret");
}
