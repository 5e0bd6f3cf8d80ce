import { EXTERNAL_FILES, isObject } from "../../spec/types.js";
import { type NameScope, pascalCase, typeName } from "../names.js";
import { asObject, asText, childPointer, pointerTokens, type Resolver } from "../resolver.js";
import { unknownSchema } from "./combine.js";
import { type Bindings, NO_BINDINGS, relevantBindings } from "./generics.js";
import type { NamedSchema } from "./types.js";

// Steps of a pointer that say nothing about the schema at its end.
const STRUCTURAL_STEP =
  /^(components|schemas|definitions|\$defs|properties|paths|content|schema|(all|any|one)Of|.+\/.+)$/;

/** The keys that tools make up for schemas. */
const NUMBERED_KEY = /^_*(def|definition|model|schema)[-_ ]?\d+$/i;

function suggestedName(pointer: string): string {
  if (!pointer.startsWith("#/")) return pointer.replace(/\.\w+$/, "").replace(/^.*[/#]/s, "");
  const tokens = pointerTokens(pointer);
  const file = tokens[0] === EXTERNAL_FILES ? tokens.splice(0, 2)[1] : undefined;
  if (/^(definitions|\$defs)$/.test(tokens.at(-2) ?? "")) return tokens.at(-1) ?? "";
  const steps = tokens.filter((token) => !STRUCTURAL_STEP.test(token) || token.startsWith("/"));
  if (file !== undefined && (steps.length === 0 || tokens[0] === "properties"))
    steps.unshift(baseNameOf(file));
  return steps.length === 1 ? (steps[0] ?? "") : steps.map(pascalCase).join("");
}

const baseNameOf = (file: string): string =>
  (file.split(/[?#]/)[0]?.split("/").at(-1) ?? "").replace(/\.\w+$/, "");

/** What tells apart two schemas of one name from different files: the file, or else its folder. */
function qualifiedName({ name, location }: NamedSchema): string {
  const [first, file = ""] = pointerTokens(location);
  if (first !== EXTERNAL_FILES) return name;
  const stem = baseNameOf(file);
  return `${pascalCase(stem) === pascalCase(name) ? (file.split("/").at(-2) ?? "") : stem} ${name}`;
}

/** Knows every schema that has a name: the components, and whatever else a `$ref` points at. */
export class SchemaRegistry {
  /** In the order they were found. Until `assignNames`, each one's `name` is only a suggestion. */
  readonly all: NamedSchema[] = [];
  /** Schemas whose body is not read yet. Reading them from a queue keeps long chains off the call stack. */
  readonly unread: { named: NamedSchema; raw: unknown; bindings: Bindings }[] = [];
  private readonly byNode = new Map<unknown, NamedSchema>();
  private readonly byRef = new Map<string, NamedSchema>();
  private readonly instances = new Map<string, NamedSchema>();
  private readonly resolver: Resolver;

  constructor(resolver: Resolver) {
    this.resolver = resolver;
    const components = asObject(asObject(resolver.document.components).schemas);
    for (const [component, declared] of Object.entries(components)) {
      const pointer = childPointer("#/components/schemas", component);
      // A component that only points into another file gives that schema its name.
      const ref = isObject(declared) && Object.keys(declared).length === 1 ? declared.$ref : undefined;
      const isExternal = typeof ref === "string" && ref.startsWith(`#/${EXTERNAL_FILES}/`);
      const target = isExternal ? resolver.lookup(ref) : undefined;
      const [at, raw] = isObject(target) && !this.byNode.has(target) ? [ref, target] : [pointer, declared];
      const named = this.register(component, String(at), raw);
      named.component = component;
      const title = NUMBERED_KEY.test(component) && asText(asObject(raw).title);
      // A title may be the schema's `$id`, and so a URL.
      if (title) named.title = typeName(baseNameOf(title));
      this.byRef.set(pointer, named);
    }
  }

  /** The schema that a reference points at. A generic one is filled in with the bindings. */
  find(ref: string, bindings = NO_BINDINGS): NamedSchema | undefined {
    const named = this.findAsDeclared(ref);
    return named && bindings.size > 0 ? this.instanceOf(named, this.resolver.lookup(ref), bindings) : named;
  }

  /** The schema that an anchor stands for. */
  findBound(anchor: string, bindings: Bindings): NamedSchema | undefined {
    const bound = bindings.get(anchor);
    if (!bound) return undefined;
    // The anchor's binding is dropped, as the bound schema may use the same name for a generic of its own.
    const others = new Map([...bindings].filter(([name]) => name !== anchor));
    const { $dynamicAnchor, $ref, ...rest } = bound.node;
    if (typeof $ref === "string" && Object.keys(rest).length === 0 && !this.byNode.has(bound.node))
      return this.find($ref, others);
    const named = this.byNode.get(bound.node) ?? this.register(anchor, bound.at, bound.node);
    return this.instanceOf(named, bound.node, others);
  }

  private instanceOf(generic: NamedSchema, raw: unknown, given: Bindings): NamedSchema {
    const bindings = isObject(raw) ? relevantBindings(raw, given, this.resolver) : NO_BINDINGS;
    if (bindings.size === 0) return generic;
    const places = [...bindings.values()].map(({ at }) => at);
    const key = [generic.location, ...places.sort()].join("\n");
    let instance = this.instances.get(key);
    if (!instance) {
      const argumentNames = [...bindings.values()].map(({ node, at }) =>
        suggestedName(typeof node.$ref === "string" && !this.byNode.has(node) ? node.$ref : at),
      );
      const name = `${generic.name} of ${argumentNames.join(" and ")}`;
      instance = this.register(name, generic.location, raw, bindings);
      instance.tag ??= generic.component;
      this.instances.set(key, instance);
    }
    return instance;
  }

  private findAsDeclared(ref: string): NamedSchema | undefined {
    let named = this.byRef.get(ref);
    if (named) return named;
    const raw = this.resolver.lookup(ref);
    if (!isObject(raw) && typeof raw !== "boolean") return undefined;
    named = this.byNode.get(raw) ?? this.register(suggestedName(ref), ref, raw);
    this.byRef.set(ref, named);
    return named;
  }

  private register(name: string, location: string, raw: unknown, bindings = NO_BINDINGS): NamedSchema {
    const named: NamedSchema = { name, location, schema: unknownSchema() };
    if (isObject(raw)) named.tag = asText(raw["x-discriminator-value"] ?? raw["x-ms-discriminator-value"]);
    this.all.push(named);
    this.unread.push({ named, raw, bindings });
    if (isObject(raw) && !this.byNode.has(raw)) this.byNode.set(raw, named);
    return named;
  }
}

/** Gives each schema its exported name. Declared names that are valid as they are go first, so they never change. */
export function assignNames(schemas: NamedSchema[], names: NameScope, resolver: Resolver): void {
  const rank = ({ name, component }: NamedSchema): number =>
    component === undefined ? 2 : Number(typeName(name) !== name);
  const ranked = schemas.map((named) => ({ named, rank: rank(named) })).sort((a, b) => a.rank - b.rank);
  for (const { named } of ranked) {
    const wanted = typeName(named.name);
    if (names.isFree(wanted)) {
      named.name = names.claim(wanted);
      continue;
    }
    const asWritten = named.component?.replace(/\W/g, "_") ?? "";
    named.name = names.claim(/^[A-Za-z]/.test(asWritten) ? asWritten : typeName(qualifiedName(named)));
    const message = `Another schema is named ${wanted}, so this one is ${named.name}.`;
    if (named.component !== undefined) resolver.warn("renamed", message, named.location);
  }
}
