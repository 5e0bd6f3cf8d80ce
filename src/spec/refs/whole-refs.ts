// Split specs often put a `$ref` where OpenAPI allows none: `paths: { $ref }`, `schemas: { $ref }`, `get: { $ref }`.
import { refStep, setKey, valueAt } from "../pointer.js";
import { isObject, type JsonObject } from "../types.js";
import type { Link, Role } from "./links.js";

const MAPS: Role[] = ["names", "paths", "examples"];

/** Writes out such references, so that later steps meet `$ref`s only where the specification has them. */
export function inlineWholeRefs(document: JsonObject, links: Link[]): void {
  const roles = new Map<JsonObject, Role>();
  for (const { holder, role } of links)
    if (role === "whole" || role === "components" || MAPS.includes(role)) roles.set(holder, role);

  const inline = (holder: JsonObject): void => {
    const role = roles.get(holder);
    // Taken off the list first, so that a cycle ends.
    if (!role || !roles.delete(holder)) return;
    const ref = String(holder.$ref);
    const target = valueAt(document, ref.slice(1));
    if (!isObject(target)) return;
    inline(target);
    delete holder.$ref;
    for (const [key, value] of Object.entries(target)) {
      if (Object.hasOwn(holder, key)) continue;
      const at = `${ref}/${refStep(key)}`;
      if (role === "whole" || !isObject(value)) setKey(holder, key, value);
      else if (role !== "components") setKey(holder, key, refTo(value, at));
      else {
        inline(value);
        const entries = Object.entries(value).map(([name, item]) => [
          name,
          refTo(item, `${at}/${refStep(name)}`),
        ]);
        setKey(holder, key, Object.fromEntries(entries));
      }
    }
  };
  for (const holder of [...roles.keys()]) inline(holder);
}

/** An entry stays where it is and is referred to, since other references may lead to it there. */
const refTo = (value: unknown, ref: string): unknown =>
  !isObject(value) || value.$ref ? value : { $ref: ref };
