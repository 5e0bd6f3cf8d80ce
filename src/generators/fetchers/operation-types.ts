import { PARTS } from "../../model/operation/variables.js";
import { flatten } from "../../model/schema/flatten.js";
import type { Schema } from "../../model/schema/types.js";
import type { ApiResponse, Operation, Parameter, RequestBody } from "../../model/types.js";
import { CLIENT, type Context } from "../context.js";
import { TypePrinter } from "../schemas/type-printer.js";
import { tagsOf } from "../source/doc-tags.js";
import { jsDoc } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

/** Prints the `…Variables`, `…Response` and `…Error` types of operations into one file. */
export class OperationTypes {
  private readonly file: SourceFile;
  private readonly requests: TypePrinter;
  private readonly responses: TypePrinter;

  constructor(context: Context, file: SourceFile) {
    this.file = file;
    this.requests = new TypePrinter(context, file, "request");
    this.responses = new TypePrinter(context, file, "response");
  }

  variables({ parameters, body }: Operation): string {
    const line = (name: string, type: string, required: boolean, description?: string): string =>
      this.requests.field(name, type, required, jsDoc(description, undefined, "  "), "  ");
    let text = "{\n";
    for (const [part, location] of PARTS) {
      const declared = parameters.filter((parameter) => parameter.in === location);
      const whole = location === "query" ? parameters.find((each) => each.in === "querystring") : undefined;
      const types = declared.length > 0 ? [this.parameters(declared)] : [];
      if (location === "header") types.push(this.file.useType("RequestHeaders", CLIENT));
      if (whole)
        text += line(part, this.requests.print(whole.schema, "  "), whole.required, whole.description);
      else if (types.length > 0)
        text += line(
          part,
          types.join(" & "),
          declared.some(({ required }) => required),
        );
    }
    if (body) text += line("body", this.body(body), body.required, body.description);
    return `${text}}`;
  }

  private body({ format, schema, withFiles }: RequestBody): string {
    if (format === "binary") return this.file.useType("BinaryBody", CLIENT);
    const flat = flatten(schema);
    if (format === "text" && flat.kind === "string")
      return this.file.useType("TextBody", CLIENT) + (flat.nullable ? " | null" : "");
    return this.requests.print(withFiles?.schema ?? schema, "  ");
  }

  private parameters(parameters: Parameter[]): string {
    const indent = "    ";
    let text = "{\n";
    for (const parameter of parameters) {
      const { key, schema, required, description = schema.description } = parameter;
      const type = this.requests.print(schema, indent);
      // A header's type has to fit `RequestHeaders`, which `unknown` does not.
      const fitting = parameter.in === "header" && type === "unknown" ? "string" : type;
      const doc = jsDoc(description, tagsOf(schema, parameter.deprecated), indent);
      text += this.requests.field(key, fitting, required, doc, indent);
    }
    return `${text}  }`;
  }

  response(schema: Schema, indent?: string): string {
    return this.responses.print(schema, indent);
  }

  /** A union in which `status` tells the type of `body`: exact statuses, then ranges, then `default`. */
  error({ failures }: Operation): string {
    const bodyOf = (response: ApiResponse | undefined): string =>
      // A failure's body is read as text or JSON, whatever it is declared as.
      !response?.content || response.content.format === "binary"
        ? "unknown"
        : this.responses.print(response.content.schema, "  ");
    const fallback = bodyOf(failures.find(({ status }) => status === "default"));
    const statusesByBody = new Map<string, string[]>();
    const add = (body: string, status: string): void => {
      statusesByBody.set(body, [...(statusesByBody.get(body) ?? []), status]);
    };
    const exact = failures.filter(({ status }) => /^\d+$/.test(status));
    for (const failure of exact) add(bodyOf(failure), failure.status);

    const declared = exact.map(({ status }) => status).join(" | ") || "never";
    const other = this.file.useType("OtherStatus", CLIENT);
    if (failures.some(({ status }) => status.endsWith("XX"))) {
      for (const range of ["3XX", "4XX", "5XX"]) {
        const failure = failures.find(({ status }) => status === range);
        add(failure ? bodyOf(failure) : fallback, `${other}<${declared}, "${range}">`);
      }
    } else add(fallback, exact.length > 0 ? `${other}<${declared}>` : other);

    const error = this.file.useType("ApiError", CLIENT);
    const members = [...statusesByBody].map(
      ([body, statuses]) => `${error}<${statuses.join(" | ")}, ${body}>`,
    );
    return `\n  | ${[...members, this.file.useType("TransportError", CLIENT)].join("\n  | ")}`;
  }
}
