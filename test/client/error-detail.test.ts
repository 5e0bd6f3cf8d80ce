import { expect, test } from "vitest";
import { ApiError } from "../../src/runtime/client/index.js";

const TAKEN = "This name is taken.";

test.each([
  ["problem JSON", { type: "about:blank", title: "Conflict", status: 409, detail: TAKEN }, TAKEN],
  ["problem JSON with only a title", { title: "Conflict", status: 409, detail: null }, "Conflict"],
  [
    "problem JSON with errors by field",
    { title: "Invalid", errors: { Name: [TAKEN], Age: ["No."] } },
    `${TAKEN}\nNo.`,
  ],
  ["a list under detail", { detail: [{ loc: ["body", "name"], msg: TAKEN, type: "value_error" }] }, TAKEN],
  ["lists by field", { name: [TAKEN], non_field_errors: ["No."], email: [TAKEN] }, `${TAKEN}\nNo.`],
  ["lists by field, one of them named title", { title: [TAKEN], body: ["No."] }, `${TAKEN}\nNo.`],
  ["a bare list", [TAKEN], TAKEN],
  ["a message beside the status's name", { statusCode: 409, error: "Conflict", message: TAKEN }, TAKEN],
  ["an empty message", { error: "Conflict", message: "", path: "/pets" }, "Conflict"],
  ["a list of messages", { message: [TAKEN, "No."], error: "Bad Request" }, `${TAKEN}\nNo.`],
  ["a message that sums up the errors", { message: TAKEN, errors: { name: ["Taken"] } }, TAKEN],
  ...Object.entries({
    "lists by field": { errors: { name: [TAKEN] } },
    "texts by field": { errors: { name: TAKEN } },
    "a field that is named message": { errors: { message: [], name: [TAKEN] } },
    "a list under data": { data: [{ instancePath: "/name", message: TAKEN }] },
    "issues under data": { data: { issues: [{ path: ["name"], message: TAKEN }] } },
    "flattened issues": { data: { formErrors: [], fieldErrors: { name: [TAKEN] } } },
    "objects by field": { details: { "body.name": { message: TAKEN, value: "Rex" } } },
    "lists under details": { details: { name: [TAKEN] } },
    violations: { violations: [{ field: "name", message: TAKEN }] },
  }).map(
    ([name, reasons]) => [`a message beside ${name}`, { message: "No", ...reasons }, `No\n${TAKEN}`] as const,
  ),
  [
    "an error object with reasons",
    { error: { message: "No", details: [{ message: TAKEN }] } },
    `No\n${TAKEN}`,
  ],
  [
    "a message that quotes the first reason",
    { message: `${TAKEN} (and 1 more)`, errors: { name: [TAKEN], age: ["No."] } },
    `${TAKEN} (and 1 more)\nNo.`,
  ],
  ["a message beside codes", { message: TAKEN, errors: [{ field: "pet", code: "exists" }] }, TAKEN],
  ["a message beside ids", { message: TAKEN, details: { trace: "a1" }, data: { tags: ["b"] } }, TAKEN],
  ["a message beside a stack", { message: TAKEN, stack: ["at x"], cause: { message: "SQL" } }, TAKEN],
  ["a message beside the request", { detail: [{ msg: TAKEN, input: { message: "Hello" } }] }, TAKEN],
  ["a list of errors", { errors: [{ status: "409", title: "Conflict", detail: TAKEN }] }, TAKEN],
  ["an error object", { error: { code: "taken", message: TAKEN } }, TAKEN],
  [
    "an error with issues",
    { success: false, error: { issues: [{ path: ["name"], message: TAKEN }] } },
    TAKEN,
  ],
  ["issues as JSON text", { error: { message: JSON.stringify([{ path: ["a"], message: TAKEN }]) } }, TAKEN],
  ["OAuth's error", { error: "invalid_grant", error_description: TAKEN }, TAKEN],
  ["other spellings", { Message: TAKEN, errorMessage: "No." }, `${TAKEN}\nNo.`],
  ["plain text", ` ${TAKEN}\n`, TAKEN],
  ["a message that looks like markup", { detail: "<b>No</b>" }, "<b>No</b>"],
  ["a page", "\n<!doctype html><title>409</title>", undefined],
  ["a dump", "at line 1\n".repeat(100), undefined],
  ["only codes", { code: 17, id: "a1", retry: false }, undefined],
  ["a file", new Blob([TAKEN]), undefined],
  ["no body", null, undefined],
])("the detail of %s", (_, body, detail) => {
  const error = new ApiError({ status: 409, body });
  expect(error.detail).toBe(detail);
  expect(error.message).toBe("Request failed with status 409");
});
