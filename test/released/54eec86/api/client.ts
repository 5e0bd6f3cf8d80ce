// This file is yours: `gen` wrote it once and never touches it again.
import { createClient } from "openapi-suspense/client";
import type { SecurityScheme } from "./api.js";

/** Every request goes through this client. Set it up here, or later with `client.configure({ … })`. */
export const client = createClient<SecurityScheme>({
  // baseUrl: "https://api.example.com", // the spec's server by default
  // auth: () => localStorage.getItem("token"), // or by scheme: { apiKey: "…" }
  // headers: { "Accept-Language": "en" },
  // credentials: "include",
  // middleware: [(request, next) => next(request)],
});
