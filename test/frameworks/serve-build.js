// Serves an app's production build, from inside the app's folder.
import { serve } from "srvx";
import { staticMiddleware } from "srvx/static";
import { assets, fetch } from "./handler.js";

const middleware = [staticMiddleware({ dir: assets })];
const server = await serve({ hostname: "127.0.0.1", port: 0, silent: true, middleware, fetch }).ready();
process.send(server.url);
