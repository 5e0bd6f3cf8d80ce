// Small checks from which the config's rules are put together. They never print a value: it may be a secret.
import { GenerateError } from "../diagnostics.js";
import { isObject } from "../spec/types.js";
import { didYouMean } from "./suggest.js";

/** Throws unless the value is right. `at` is its path, such as `include.tags[0]`. */
export type Check = (value: unknown, at: string) => void;

export const badConfig = (message: string): GenerateError => new GenerateError("config", message);

export const is =
  (what: string, test: (value: unknown) => boolean): Check =>
  (value, at) => {
    if (!test(value)) throw badConfig(`${at || "The config"} must be ${what}.`);
  };

export const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
export const text = is("a string that is not empty", isText);
export const flag = is("true or false", (value) => typeof value === "boolean");
export const callback = is("a function", (value) => typeof value === "function");
const anObject = is("an object", isObject);

export const oneOf =
  (...choices: string[]): Check =>
  (value, at) => {
    if (choices.some((choice) => choice === value)) return;
    const hint = typeof value === "string" ? didYouMean(value, choices.filter(Boolean)) : "";
    throw badConfig(`${at} must be one of ${choices.map((choice) => `"${choice}"`).join(", ")}.${hint}`);
  };

export const listOf =
  (item: Check): Check =>
  (value, at) => {
    if (!Array.isArray(value)) throw badConfig(`${at} must be a list.`);
    for (const [index, entry] of value.entries()) item(entry, `${at}[${index}]`);
  };

export const recordOf =
  (item: Check): Check =>
  (value, at) => {
    anObject(value, at);
    for (const [key, entry] of Object.entries(Object(value))) item(entry, `${at}[${JSON.stringify(key)}]`);
  };

export const orFalse =
  (check: Check): Check =>
  (value, at) => {
    if (value !== false) check(value, at);
  };

/** An object with no keys but those of `T`. */
export const objectOf =
  <T>(fields: Record<keyof T & string, Check>, ...required: (keyof T & string)[]): Check =>
  (value, at) => {
    anObject(value, at);
    const given: Record<string, unknown> = Object(value);
    const checks = new Map<string, Check>(Object.entries(fields));
    const pathOf = (key: string): string => (at ? `${at}.${key}` : key);
    for (const [key, entry] of Object.entries(given)) {
      const check = checks.get(key);
      if (!check) {
        const hint = didYouMean(key, checks.keys()) || ` The keys are: ${[...checks.keys()].join(", ")}.`;
        throw badConfig(`Unknown key "${key}"${at && ` in ${at}`}.${hint}`);
      }
      if (entry !== undefined) check(entry, pathOf(key));
    }
    const missing = required.find((key) => given[key] === undefined);
    if (missing) throw badConfig(`${pathOf(missing)} is missing.`);
  };
