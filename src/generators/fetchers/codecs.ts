import { cached } from "../../model/cached.js";
import { camelCase, NameScope } from "../../model/names.js";
import { variablePartsOf } from "../../model/operation/variables.js";
import {
  type ConversionPlan,
  ConversionPlanner,
  type SharedPlan,
} from "../../model/scalars/conversion-plans.js";
import type { Schema } from "../../model/schema/types.js";
import type { Operation } from "../../model/types.js";
import type { MemberTraits } from "../../runtime/client/scalars/member-traits.js";
import { CLIENT, type Context, type Generator } from "../context.js";
import { Code, indexedKey, literal, pure } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

const LAYOUTS = "layouts";

export const record = (entries: [string, string][]): string =>
  entries.length > 0 ? `{ ${entries.map(([key, text]) => `${indexedKey(key)}: ${text}`).join(", ")} }` : "{}";

export const printTraits = ({ has, items, ...rest }: MemberTraits): string =>
  literal({
    ...rest,
    has: has && new Code(record(Object.entries(has).map(([key, traits]) => [key, printTraits(traits)]))),
    items: items && new Code(printTraits(items)),
  });

/** Prints each operation's codec, and into `layouts.ts` where the named schemas hold dates and 64-bit integers. */
export class Codecs {
  private readonly context: Context;
  private readonly planner: ConversionPlanner;
  private readonly names = new Map<SharedPlan, string>();
  private readonly scope = new NameScope();

  constructor(context: Context) {
    this.context = context;
    this.planner = new ConversionPlanner(context.api.schemas);
  }

  /** Nothing for an operation with no such value. `data` is what this one of its fetchers gives. */
  of(operation: Operation, data: Schema, file: SourceFile): Code | undefined {
    const print = (schema: Schema | undefined, name: string): string =>
      this.print(schema ? this.planner.of(schema, name) : null, file);
    const { names, failures } = operation;
    const properties = [...variablePartsOf(operation)].map(([name, schema]) => ({
      name,
      schema,
      required: false,
    }));
    const errors = failures.map(({ status, content }): [string, string] => [
      status,
      print(content?.schema, names.error),
    ]);
    const converted = errors.filter(([, text]) => text !== "null");
    const parts = Object.entries({
      variables: print({ kind: "object", properties }, names.variables),
      data: print(data, names.response),
      // With a range or `default`, all statuses are listed, or it would match those that need no conversion.
      errors:
        converted.length === 0
          ? "null"
          : record(converted.every(([status]) => /^\d+$/.test(status)) ? converted : errors),
    }).filter(([, text]) => text !== "null");
    if (parts.length === 0) return undefined;
    if (this.context.api.scalars.int64) parts.push(["int64", "true"]);
    return new Code(pure(file.use("createCodec", CLIENT), record(parts)));
  }

  /** One that only reads values of a schema. */
  ofSchema(schema: Schema, name: string, file: SourceFile): Code | undefined {
    const plan = this.planner.of(schema, name);
    if (!plan) return undefined;
    return new Code(pure(file.use("createCodec", CLIENT), record([["data", this.print(plan, file)]])));
  }

  /** Declares each as a function, so that it may refer to those declared after it. */
  finish(): void {
    for (const [shared, plan] of this.planner.definitions()) {
      const file = this.context.file(LAYOUTS);
      const text = this.print(plan, file);
      const body = text.startsWith("{") ? `(${text})` : text;
      file.add(`export const ${this.nameOf(shared)} = (): ${file.useType("Layout", CLIENT)} => ${body};`);
    }
  }

  private print(plan: ConversionPlan, file: SourceFile): string {
    if (typeof plan === "string" || !plan) return literal(plan);
    const print = (each: ConversionPlan): string => this.print(each, file);
    switch (plan.kind) {
      case "shared":
        return file.use(this.nameOf(plan), `./${LAYOUTS}`);
      case "list":
        return `["list", ${print(plan.item)}${plan.first ? `, [${plan.first.map(print).join(", ")}]` : ""}]`;
      case "union":
        return `["union", [${plan.members.map(([traits, each]) => `[${printTraits(traits)}, ${print(each)}]`).join(", ")}]]`;
      default: {
        const fields = record(plan.fields.map(([name, each]) => [name, print(each)]));
        return plan.other ? `["map", ${print(plan.other)}${fields === "{}" ? "" : `, ${fields}`}]` : fields;
      }
    }
  }

  /** A shared plan's name, which must not clash with an export of the files that import it. */
  private nameOf(shared: SharedPlan): string {
    const wanted = `${camelCase(shared.name).replace(/^(?=\d|fake)/, "_") || "data"}Layout`;
    const name = this.names.get(shared) ?? this.scope.claimBeside(this.context.api.names, wanted);
    this.names.set(shared, name);
    return name;
  }
}

/** Nothing for an API that is generated with neither dates nor 64-bit integers. */
export const codecsOf = cached((context: Context): Codecs | undefined => {
  const { dates, int64 } = context.api.scalars;
  return dates || int64 ? new Codecs(context) : undefined;
});

/** `layouts.ts`, once all codecs are printed. */
export const generateLayouts: Generator = (context) => codecsOf(context)?.finish();
