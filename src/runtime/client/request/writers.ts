// Everything that a request can hold beyond a path, headers and a flat query.
import { writeBody, writeContentType } from "../body/write-body.js";
import type { Operation, Variables } from "../types.js";
import { type RequestWriters, serializeQuery } from "./build-request.js";
import { writeCookies } from "./cookies.js";
import { form } from "./serialize.js";

/** Also writes nested objects, and a parameter that is the whole query. */
export const writeQuery = (operation: Operation, variables: Variables): string =>
  (variables.queryParams && operation.wholeQuery?.("", variables.queryParams, encodeURIComponent)) ??
  serializeQuery(operation, variables, form);

export const ALL_WRITERS: RequestWriters = { writeQuery, writeContentType, writeBody, writeCookies };
