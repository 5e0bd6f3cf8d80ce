import { headers } from "next/headers";
import { client } from "./configure-api";

/** A client for the request being rendered, with that visitor's cookies. */
export async function requestClient() {
  return client.extend({ headers: { cookie: (await headers()).get("cookie") } });
}
