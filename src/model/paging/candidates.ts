import type { Paging } from "../../runtime/query/infinite-paging.js";
import { firstIndexOf, type Input, wholeNumber } from "../operation/inputs.js";
import { envelopeFields } from "../resources/envelope.js";
import {
  anyPattern,
  COUNT,
  LAST,
  MORE,
  plainName,
  SIZE,
  TOTAL_ITEMS,
  TOTAL_PAGES,
} from "../resources/vocabulary.js";
import { type Field, formatOf, kindOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { NumberSchema, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

const RARE_SIZE = /^(first|max|maxresultcount|maxrows|pagelength|hitsperpage|numresults|batchsize)$/;
const SHORT_PAGES = /\b(returns?|contains?|gives?) (fewer|less)\b|\bfewer\b[^.]{0,60}\breturned\b/i;

/** The field that gives the parameter's next value. A bare `next` may be either. */
const NEXT_NUMBER = {
  page: /^nextpage(number|num|no|index)?$/,
  offset: /^next(page)?(offset|skip|start(at|index)?)$/,
};
const ANY_NEXT_NUMBER = anyPattern(NEXT_NUMBER.page, NEXT_NUMBER.offset, /^next$/);
/** Not `size` or `count`, which are often the number of items on this page. */
const USED_SIZE = /^(perpage|pagesize|limit)$/;

const PARTS: { [place in Input["in"]]?: Paging["in"] } = { header: "headers", body: "body" };

/** The rules that tell the runtime where in the variables a parameter is. */
export const placeOf = (parameter: Input): Pick<Paging, "params" | "in" | "within"> => ({
  params: [parameter.key],
  in: PARTS[parameter.in],
  within: parameter.within,
});

/** Searches for paging fields: in a read's response, and in the `inputs` of its query or of its body. */
export class Candidates {
  readonly inputs: Input[];
  readonly list: Field | undefined;
  readonly read: Operation;
  private envelope: [Field, string, string][] | undefined;

  constructor(read: Operation, inputs: Input[]) {
    this.read = read;
    this.inputs = inputs;
    this.list = read.list;
  }

  /** The parameters with a matching name. If there are none, a prefix such as `pagination` is ignored. */
  parameters(name: RegExp, ...kinds: Schema["kind"][]): Input[] {
    const matching = (at: number): Input[] =>
      this.inputs.filter(
        (each) => name.test(each.plain[at] as string) && (kinds.length === 0 || kinds.includes(kindOf(each))),
      );
    const whole = matching(0);
    return whole.length > 0 ? whole : matching(1);
  }

  /** The first field whose name, alone or after its parent's, passes the test. */
  field(name: Pick<RegExp, "test">, ...kinds: Schema["kind"][]): Field | undefined {
    this.envelope ??= envelopeFields(this.read.data, this.list).map((field) => [
      field,
      plainName(field.path.at(-1) ?? ""),
      plainName(field.path.slice(-2).join("")),
    ]);
    return this.envelope.find(
      ([field, own, long]) => (name.test(own) || name.test(long)) && kinds.includes(kindOf(field)),
    )?.[0];
  }

  get hasLinkHeader(): boolean {
    return (
      this.read.successes.some(({ headers }) => headers.includes("link")) ||
      this.inputs.some(({ description }) => /\blink\W{0,2} header/i.test(description))
    );
  }

  get size(): Input | undefined {
    return (
      this.parameters(SIZE, "number")[0] ??
      this.parameters(RARE_SIZE, "number")[0] ??
      // A `size` that is text is that of a picture or a shirt.
      this.parameters(SIZE, "string", "unknown").find(
        ({ plain }) => !/^(size|top|rows)$/.test(plain[0] as string),
      )
    );
  }

  /** The number of all items. Protobuf's JSON has a 64-bit one as text. */
  private get total(): Field | undefined {
    const text = this.field(TOTAL_ITEMS, "string");
    return this.field(TOTAL_ITEMS, "number") ?? (text && /int64$/.test(formatOf(text)) ? text : undefined);
  }

  /** What every style needs to know: where the list is, and the flags that tell where it ends. */
  get commonRules(): Pick<Paging, "items" | "more" | "last"> {
    return {
      items: this.list?.path,
      more: this.field(MORE, "boolean")?.path,
      last: this.field(LAST, "boolean")?.path,
    };
  }

  /** The rules of a style that counts pages or items, with everything that can tell where the list ends. */
  countingRules(style: "page" | "offset", parameter: Input, size = this.size): Paging {
    const sizeSchema = size && (flatten(size.schema) as NumberSchema & { default?: unknown });
    const first = firstIndexOf(parameter);
    const totalItems = this.total?.path;
    const hasDefault = flatten(parameter.schema).default !== undefined;
    const totalPages = style === "page" ? this.field(TOTAL_PAGES, "number")?.path : undefined;
    const nextNumber = this.field(NEXT_NUMBER[style], "number", "string", "unknown")?.path;
    const { items, more, last } = this.commonRules;
    const isEndKnown = !!(totalItems ?? totalPages ?? nextNumber ?? more ?? last);
    return {
      style,
      ...placeOf(parameter),
      items,
      // A next page in another unit than the parameter's still tells that there is one.
      more: isEndKnown ? more : this.field(ANY_NEXT_NUMBER, "number", "boolean")?.path,
      last,
      nextNumber,
      totalItems,
      count: totalItems ? undefined : this.field(COUNT, "number")?.path,
      totalPages,
      first,
      sendsFirst: (style === "page" && first !== undefined && !hasDefault) || undefined,
      sizeParam: size?.key,
      usedSize: isEndKnown ? undefined : this.field(USED_SIZE, "number")?.path,
      defaultSize: wholeNumber(sizeSchema?.default) || undefined,
      maxSize: wholeNumber(sizeSchema?.maximum) || undefined,
      hasShortPages: SHORT_PAGES.test(`${size?.description}. ${this.read.description}`) || undefined,
    };
  }
}
