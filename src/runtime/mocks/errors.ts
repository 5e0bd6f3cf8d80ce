import { getOwn } from "../client/request/serialize.js";
import { valueAt } from "../query/value-at.js";
import { respond } from "./respond.js";
import { type MockDetails, sampleOf } from "./sample.js";

/** An error with the body that the operation declares for its status, or with none. */
export function errorResponse({ errors }: MockDetails, status: number, headers?: HeadersInit): Response {
  const declared =
    getOwn(errors, `${status}`) ??
    getOwn(errors, `${Math.floor(status / 100)}XX`) ??
    getOwn(errors, "default") ??
    {};
  const body = sampleOf(declared);
  for (const key of ["status", "statusCode", "status_code"]) {
    if (typeof valueAt(body, [key]) === "number") Reflect.set(body as object, key, status);
  }
  return respond(body, declared, status, headers);
}
