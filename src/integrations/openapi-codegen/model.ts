// Adjusts the model so that call sites written for @openapi-codegen still compile.
import Case from "case";
import { GenerateError } from "../../diagnostics.js";
import type { ModelOptions, OperationSource } from "../../model/options.js";
import type { OperationOverride } from "../../model/overrides.js";
import type { Schema } from "../../model/schema/types.js";
import type { ApiModel } from "../../model/types.js";

const COMPONENT_EXTENSION = "x-openapi-codegen-component";

/** `forceReactQueryComponent` leaves its choice in an extension. */
function kindOf({ raw, key }: OperationSource): OperationOverride["kind"] {
  const forced = raw[COMPONENT_EXTENSION];
  if (forced === undefined) return undefined;
  if (forced === "useQuery") return "read";
  if (forced === "useMutate") return "write";
  throw new GenerateError(
    "bad-component",
    `${COMPONENT_EXTENSION} of ${key} is ${JSON.stringify(forced)}; it must be "useQuery" or "useMutate".`,
  );
}

export const modelOptions = (name: string | undefined): ModelOptions => ({
  name,
  pathParameterKey: (wireName) => Case.camel(wireName),
  pathParametersAsDeclared: true,
  override: (source) => ({
    name: source.operationId && Case.camel(source.operationId),
    kind: kindOf(source),
  }),
});

function hasRequiredProperty(schema: Schema): boolean {
  const own = schema.kind === "ref" ? schema.target.schema : schema;
  return own.kind === "object" && own.properties.some(({ required }) => required);
}

/** Makes optional what they let a call leave out: injected headers, and a body with no required property. */
export function relaxVariables({ operations }: ApiModel, injectedHeaders: string[]): void {
  const injected = new Set(injectedHeaders.map((name) => name.toLowerCase()));
  for (const operation of operations) {
    operation.parameters = operation.parameters.map((parameter) =>
      parameter.in === "header" && injected.has(parameter.name.toLowerCase())
        ? { ...parameter, required: false }
        : parameter,
    );
    if (operation.body && !hasRequiredProperty(operation.body.schema))
      operation.body = { ...operation.body, required: false };
  }
}
