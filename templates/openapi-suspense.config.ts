import { defineConfig } from "openapi-suspense";

// For several APIs, pass a list.
export default defineConfig({
  input: "openapi.yaml",
  name: "api",
  output: "src/api",
  // baseUrl: "/api",
  // headers: { Authorization: process.env.SPEC_AUTHORIZATION },
  // exclude: { tags: ["admin"] },
  // operations: { "POST /search": { name: "search", kind: "read" } },
});
