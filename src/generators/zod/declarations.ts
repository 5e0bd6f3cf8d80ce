import { camelCase, NameScope, upperFirst } from "../../model/names.js";
import type { Direction } from "../../model/schema/directions.js";
import type { NamedSchema } from "../../model/schema/types.js";
import { pure } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

export const ZOD = "openapi-suspense/zod";

/** The source text of a Zod schema. */
export interface Printed {
  text: string;
  /** Whether it is a Zod object, which has a `shape` and can stand in a discriminated union. */
  isObject?: boolean;
  isNullable?: boolean;
  /** The type that tells `ZodOf` which methods it has. Without one, it has only those of every schema. */
  kind?: string;
}

export const OTHER_KIND = '"other"';

/** The constants of `zod.ts`: what they are called, and which are declared so far. */
export class Declarations {
  readonly scope = new NameScope();
  private readonly names = new Map<string, string>();
  private readonly declared = new Map<string, Printed>();
  /** The kind of each constant, and the constants whose kind is used by name. */
  private readonly kinds = new Map<string, string>();
  private readonly namedKinds = new Set<string>();
  private readonly file: SourceFile;

  constructor(file: SourceFile, schemas: NamedSchema[]) {
    this.file = file;
    const types = [
      ...schemas.map(({ name }) => name),
      ...schemas.flatMap(({ inputName }) => inputName ?? []),
    ];
    // `URLInfo` and `UrlInfo` both give `urlInfoSchema`. The closer spelling gets it, whatever the spec's order.
    const isExact = (type: string): boolean => camelCase(type).slice(1) === type.slice(1);
    for (const type of [...types.filter(isExact), ...types.filter((each) => !isExact(each))]) {
      const asWritten = `${type.charAt(0).toLowerCase()}${type.slice(1)}Schema`;
      this.names.set(type, this.scope.claim(`${camelCase(type).replace(/^(?=\d)/, "_")}Schema`, asWritten));
    }
  }

  readonly use = (name: string): string => this.file.use(name, ZOD);

  nameOf({ name, inputName }: NamedSchema, direction: Direction): string {
    return this.names.get((direction === "request" && inputName) || name) as string;
  }

  /** A reference to a constant. One that is declared further down needs `z.lazy`. */
  reference(name: string): Printed {
    return (
      this.declared.get(name) ?? { text: `z.lazy(() => ${name})`, kind: `(() => ${this.nameKind(name)})` }
    );
  }

  /** `typeOf` adds an import, so it is called only if the declaration needs a type annotation. */
  add(name: string, typeOf: () => string, printed: Printed, doc = ""): void {
    const { text, isObject, kind: written = OTHER_KIND } = printed;
    this.kinds.set(name, written);
    const kind = written.includes("{") ? this.nameKind(name) : written;
    let rest: string;
    if (this.declared.has(text)) rest = ` = ${text}`;
    // Zod's own type for an enum has its `options`, and a call with nothing but literals can be dropped as it is.
    else if (/^z\.enum\(.*\]\)$/.test(text)) rest = ` = /* @__PURE__ */ ${text}`;
    else {
      const wrapper = this.file.useType(isObject ? "ZodObjectOf" : "ZodOf", ZOD);
      const type = `${wrapper}<${typeOf()}${kind === OTHER_KIND ? "" : `, ${kind}`}>`;
      rest = `: ${type} = ${pure(this.use("define"), `() => ${text}`)}`;
    }
    this.file.add(`${doc}export const ${name}${rest};`);
    this.declared.set(name, { ...printed, text: name, kind });
  }

  /** Declares the kinds that have a name. They are exported so that an app's declaration files can refer to them. */
  addKinds(): void {
    if (this.namedKinds.size > 0) this.file.add("// These tell the compiler which methods each field has.");
    for (const name of this.namedKinds)
      this.file.add(`export type ${this.nameKind(name)} = ${this.kinds.get(name)};`);
  }

  private nameKind(name: string): string {
    this.namedKinds.add(name);
    return `${upperFirst(name)}Kind`;
  }
}
