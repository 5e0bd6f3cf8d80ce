import { isObject } from "../spec/types.js";
import {
  badConfig,
  type Check,
  callback,
  flag,
  is,
  isText,
  listOf,
  objectOf,
  oneOf,
  recordOf,
  text,
} from "./checks.js";
import { override } from "./override-rules.js";
import type { ApiConfig, OperationFilter } from "./types.js";

const patterns = listOf(is("a string or a RegExp", (value) => isText(value) || value instanceof RegExp));
const filter = objectOf<OperationFilter>({ tags: patterns, paths: patterns, operationIds: patterns });

const isOrigin = (value: unknown): boolean =>
  isText(value) && /^https?:\/\/[^*]+$/i.test(value) && URL.canParse(value);

export const API_FIELDS: Record<keyof ApiConfig, Check> = {
  input: is("a file, a URL or a document", (value) => isText(value) || isObject(value)),
  output: text,
  name: text,
  baseUrl: is(
    'a URL such as "https://api.example.com", or a path such as "/api"',
    (value) => typeof value === "string" && /^(?:[a-z][a-z\d+.-]*:\/\/|\.?\/|$)/i.test(value),
  ),
  headers: recordOf(is("a string with a value; its environment variable may not be set", isText)),
  allowOrigins: listOf(is('an origin such as "https://example.com"', isOrigin)),
  timeout: is("a number of seconds above 0", (value) => typeof value === "number" && value > 0),
  include: filter,
  exclude: filter,
  operations: recordOf(override),
  invalidates: is("false, or left out", (value) => value === false),
  patch: callback,
  names: oneOf("spec", "short"),
  operationName: callback,
  zod: flag,
  dates: flag,
  requireDefaults: flag,
  int64: oneOf("bigint", "string"),
  fetchersOnly: flag,
  mocks: flag,
  fakes: flag,
  importExtension: oneOf(".js", ".ts", ""),
  strict: flag,
};

const api = objectOf<ApiConfig>(API_FIELDS, "input");

/** The APIs of a config, which is checked whole. */
export function apisOf(config: unknown): ApiConfig[] {
  if (!Array.isArray(config)) {
    api(config, "");
    return [config as ApiConfig];
  }
  if (config.length === 0) throw badConfig("The list of APIs is empty.");
  listOf(api)(config, "config");
  return config;
}
