import server from "./dist/server/server.js";

export const assets = "dist/client";
export const fetch = (request) => server.fetch(request);
