import type * as z from "zod/v4";
import { ApiError } from "../client/errors/api-error.js";

export interface ResponseIssue {
  /** From the body down to the field; empty for the body itself. */
  path: PropertyKey[];
  message: string;
}

/** Django, for one, sends `""` for an email or URL that was left blank. */
const isBlank = (issue: z.core.$ZodIssue): boolean =>
  issue.code === "invalid_format" && issue.input === "" && /^(email|url)$/.test(issue.format);

/** For a union, Zod only says "Invalid input", so the issues of the member with the fewest are reported instead. */
export function flattenIssues(
  issues: readonly z.core.$ZodIssue[],
  parentPath: PropertyKey[] = [],
): ResponseIssue[] {
  return issues.flatMap((issue) => {
    if (isBlank(issue)) return [];
    const path = [...parentPath, ...issue.path];
    const members =
      issue.code === "invalid_union" ? issue.errors.map((errors) => flattenIssues(errors, path)) : [];
    const inside = members.filter((member) => member.every((each) => each.path.length > path.length));
    return inside.sort((a, b) => a.length - b.length)[0] ?? [{ path, message: issue.message }];
  });
}

const MAX_ISSUES_IN_MESSAGE = 3;

const formatPath = (path: PropertyKey[]): string =>
  path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
    .join("")
    .replace(/^\./, "") || "the body";

/** A successful response whose body is not what the spec says. `body` is that body. */
export class ResponseMismatchError extends ApiError {
  override name = "ResponseMismatchError";
  readonly operationId: string;
  readonly issues: ResponseIssue[];

  constructor(operationId: string, { status, headers }: Response, body: unknown, issues: ResponseIssue[]) {
    const shown = issues
      .slice(0, MAX_ISSUES_IN_MESSAGE)
      .map(({ path, message }) => `${formatPath(path)} (${message})`);
    const more =
      issues.length > MAX_ISSUES_IN_MESSAGE ? ` and ${issues.length - MAX_ISSUES_IN_MESSAGE} more` : "";
    super({
      status,
      headers,
      body,
      message: `${operationId}'s response does not match the spec at ${shown.join(", ")}${more}`,
    });
    this.operationId = operationId;
    this.issues = issues;
  }
}
