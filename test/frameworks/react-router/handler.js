import { createRequestHandler } from "react-router";
import * as build from "./build/server/index.js";

const handle = createRequestHandler(build);

export const assets = "build/client";
export const fetch = (request) => handle(request);
