import type { Paging } from "../../runtime/query/infinite-paging.js";
import { flatten } from "../schema/flatten.js";
import type { NumberSchema } from "../schema/types.js";
import type { Operation, Parameter } from "../types.js";
import { MORE, SIZE, TOTAL_ITEMS, TOTAL_PAGES } from "./conventions.js";
import { envelopeFields, type Field, listOf, plainName } from "./lists.js";

export const kindOf = ({ schema }: Parameter | Field): string => flatten(schema).kind;

export const formatOf = ({ schema }: Parameter | Field): string =>
  (flatten(schema) as { format?: string }).format ?? "";

const wholeNumber = (value: unknown): number | undefined =>
  /^\d{1,9}$/.test(String(value)) ? Number(value) : undefined;

/** What a read's parameters and response show of paging. */
export class Clues {
  readonly query: Parameter[];
  readonly list: Field | undefined;
  private readonly read: Operation;
  private readonly names: string[];
  private envelope: [Field, string, string][] | undefined;

  constructor(read: Operation) {
    this.read = read;
    this.query = read.parameters.filter((parameter) => parameter.in === "query");
    this.names = this.query.map(({ name }) => plainName(name));
    this.list = listOf(read.data);
  }

  parameters(name: RegExp, kind?: string): Parameter[] {
    return this.query.filter(
      (each, at) => name.test(this.names[at] as string) && (!kind || kindOf(each) === kind),
    );
  }

  /** The first field whose name, alone or after its parent's, passes the test. */
  field(name: Pick<RegExp, "test">, kind: RegExp): Field | undefined {
    this.envelope ??= envelopeFields(this.read.data, this.list).map((field) => [
      field,
      plainName(field.path.at(-1) ?? ""),
      plainName(field.path.slice(-2).join("")),
    ]);
    return this.envelope.find(
      ([{ schema }, own, long]) => kind.test(schema.kind) && (name.test(own) || name.test(long)),
    )?.[0];
  }

  get hasLinkHeader(): boolean {
    return (
      this.read.successes.some(({ headers }) => headers.includes("link")) ||
      this.query.some(({ description = "" }) => /\blink\W{0,2} header/i.test(description))
    );
  }

  get size(): Parameter | undefined {
    return this.parameters(SIZE, "number")[0];
  }

  get more(): string[] | undefined {
    return this.field(MORE, /boolean/)?.path;
  }

  /** The rules of a style that counts pages or items, with everything that can tell where the list ends. */
  counting(style: "page" | "offset", parameter: Parameter, size = this.size): Paging {
    const sizeSchema = size && (flatten(size.schema) as NumberSchema & { default?: unknown });
    return {
      style,
      params: [parameter.key],
      items: this.list?.path,
      more: this.more,
      totalItems: this.field(TOTAL_ITEMS, /number/)?.path,
      totalPages: style === "page" ? this.field(TOTAL_PAGES, /number/)?.path : undefined,
      first: firstOf(parameter),
      sizeParam: size?.key,
      defaultSize: wholeNumber(sizeSchema?.default) || undefined,
      maxSize: wholeNumber(sizeSchema?.maximum) || undefined,
    };
  }
}

/** Whether a parameter counts from 0 or 1, where the spec says so. A minimum of 0 often only means "unsigned". */
export function firstOf({ schema }: Parameter): number | undefined {
  const flat = flatten(schema);
  const first = wholeNumber(flat.default) ?? (flat.kind === "number" && flat.minimum === 1 ? 1 : undefined);
  return first === 0 || first === 1 ? first : undefined;
}
