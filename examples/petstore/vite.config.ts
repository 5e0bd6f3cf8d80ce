import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import react from "@vitejs/plugin-react";
import trackBoundaries from "openapi-suspense/vite";
import { defineConfig, type Plugin } from "vite";

/** Serves MSW's service worker from its package, so that the two never differ in version. */
function mswWorker(): Plugin {
  const fileName = "mockServiceWorker.js";
  const source = readFileSync(createRequire(import.meta.url).resolve(`msw/${fileName}`), "utf8");
  return {
    name: "msw-worker",
    configureServer(server) {
      server.middlewares.use(`/${fileName}`, (_request, response) => {
        response.setHeader("content-type", "text/javascript").end(source);
      });
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName, source });
    },
  };
}

export default defineConfig({ plugins: [trackBoundaries(), react(), mswWorker()] });
