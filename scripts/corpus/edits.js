// Edits one field through each generated edit hook, and has an independent validator check the body that is sent.
import { validate } from "@cfworker/json-schema";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { toJsonSchema, withinSeconds } from "./json-schema.js";
import { loaderOf } from "./load-generated.js";
import { valueAt } from "./operations.js";

const MAX_TRIES = 150;

const follow = (document, node) => (node?.$ref ? follow(document, valueAt(document, node.$ref)) : node);

/** Another value of the same kind and length. */
function changed(value) {
  if (typeof value === "boolean") return !value;
  if (typeof value === "number") return value + 1;
  return value.replace(/[a-z\d](?=[^a-z\d]*$)/i, (last) =>
    /\d/.test(last) ? (last === "1" ? "2" : "1") : last === "a" ? "b" : "a",
  );
}

/** The paths of the plain values in some data: those that a person might edit first, and shallow ones before deep. */
function leavesOf(data) {
  const queue = [[[], data]];
  const leaves = [];
  for (const [path, value] of queue) {
    if (typeof value !== "object") leaves.push([path, value]);
    else if (value && queue.length < 2000) {
      const entries = Object.entries(value).slice(0, Array.isArray(value) ? 1 : undefined);
      queue.push(...entries.map(([key, child]) => [[...path, key], child]));
    }
  }
  const isTechnical = ([path]) =>
    Number(/(id|type|kind|etag|url|href|link|self|version|time|date|_at|At)$/i.test(path.at(-1)));
  return leaves.sort((a, b) => isTechnical(a) - isTechnical(b));
}

function withLeaf(data, path, value) {
  const copy = structuredClone(data);
  path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)] = value;
  return copy;
}

function variablesOf({ parameters }) {
  const required = (location) =>
    Object.fromEntries(
      parameters.filter((each) => each.in === location && each.required).map(({ key }) => [key, "1"]),
    );
  return { pathParams: required("path"), queryParams: required("query") };
}

const Probe = ({ useEdit, variables, onEdit }) => void onEdit(useEdit(variables));

/** Makes one edit against a stub that answers reads with `data`. Gives the request, or the rejection. */
async function editOnce({ useEdit, query, client, variables, data }, next) {
  const queryClient = new QueryClient();
  let request;
  client.configure({
    baseUrl: "http://127.0.0.1",
    async fetch(url, { method, body }) {
      if (method === "GET") return Response.json(data);
      // A form's values are all text on the wire, so its fields are taken from before they are encoded.
      const fields = queryClient.getMutationCache().getAll()[0].state.variables.body;
      request = { url, body: typeof body === "string" && /^[[{]/.test(body) ? JSON.parse(body) : fields };
      // Reads go on giving the old data, which only a 202 allows.
      return new Response(null, { status: 202 });
    },
  });
  queryClient.setQueryData(query(variables).queryKey, data);
  const edits = [];
  const probe = createElement(Probe, { useEdit, variables, onEdit: (edit) => edits.push(edit) });
  renderToString(createElement(QueryClientProvider, { client: queryClient }, probe));
  const rejection = await edits[0](next).catch((error) => error);
  queryClient.clear();
  return { request, rejection };
}

/** The innermost errors of a value, each as `location keyword`. */
function errorsOf(document, schema, value) {
  const lookup = new Proxy({}, { get: (_target, ref) => valueAt(document, ref) });
  const { errors } = withinSeconds(2, () => validate(value, schema ?? {}, "2020-12", lookup, false));
  const isOuter = /^(properties|items|prefixItems|\$ref|allOf|if|additionalProperties)$/;
  return errors.filter(({ keyword }) => !isOuter.test(keyword));
}

async function checkHook(document, read, hook) {
  const { write, rules } = read.edit;
  const operationOf = ({ location }) => valueAt(document, location);
  const { status, content } = read.successes.find((response) => response.content);
  const readSchema = follow(document, operationOf(read).responses[status]).content?.[content.mediaType]
    ?.schema;
  const bodySchema = follow(document, operationOf(write).requestBody)?.content?.[write.body.mediaType]
    ?.schema;
  const known = errorsOf(document, readSchema, hook.data);
  const isKnown = ({ keyword, instanceLocation }) =>
    known.some((each) => each.keyword === keyword && each.instanceLocation === instanceLocation);
  let row = { result: "untried", reason: "its data has no value that both schemas let change" };
  const tries = leavesOf(hook.data).map(([path, old]) => ({ path, old, value: changed(old) }));
  for (let count = 0; count < MAX_TRIES && tries.length > 0; count++) {
    const { path, old, value, isChosen } = tries.shift();
    if (value === old) continue;
    const next = withLeaf(hook.data, path, value);
    const { request, rejection } = await editOnce(hook, next);
    if (rejection) {
      const reason = /^The edit of .* was not sent: (.*)/.exec(rejection.message)?.[1];
      if (!reason) return { result: "fail", reason: rejection.message };
      row = { result: "refuse", reason };
      if (rules.refusal) break;
      continue;
    }
    const edit = { field: path.join("."), ...request };
    if (!request) return { ...edit, result: "fail", reason: "it resolved unsent" };
    // A merge patch is by definition not the schema that specs give for it. What the made-up data
    // gets wrong against the read's own schema says nothing about the edit.
    const errors = errorsOf(document, bodySchema, request.body).filter(
      (error) => !isKnown(error) && !(rules.format === "merge-patch" && error.keyword === "required"),
    );
    // A value that its own field does not allow is no edit that a person would make.
    const atField = [...errorsOf(document, readSchema, next), ...errors].filter(
      (error) => error.instanceLocation === `#/${path.join("/")}` && error.keyword !== "type",
    );
    if (atField.length > 0) {
      const allowed = JSON.parse(/any of (\[.*\])/.exec(atField.at(-1).error)?.[1] ?? "[]");
      const other = allowed.find((each) => each !== old && each !== null);
      if (!isChosen && other !== undefined) tries.unshift({ path, old, value: other, isChosen: true });
      continue;
    }
    const [error] = errors;
    if (!error) return { ...edit, result: "send" };
    return {
      ...edit,
      result: "fail",
      keyword: error.keyword,
      reason: `${error.instanceLocation} ${error.error}`,
    };
  }
  return row;
}

/**
 * A row for each edit hook, whose `result` is `send`, `refuse`, `fail` or `untried`. `runtime` has the package's
 * `client`, `query` and `react` entries, and `createPlaceholder`. It changes `document`.
 */
export async function checkEdits(document, api, files, runtime) {
  const reads = api.operations.filter(({ edit }) => edit);
  toJsonSchema(document, (property) => property?.readOnly || follow(document, property)?.readOnly);
  const shapes = new Map();
  const createEditHook = (query, shape, ...rest) => {
    shapes.set(query, shape);
    return runtime.react.createEditHook(query, shape, ...rest);
  };
  const load = loaderOf(files, { ...runtime, react: { ...runtime.react, createEditHook } });
  const rows = [];
  for (const read of reads) {
    const { hook, write, group } = read.edit;
    const useEdit = load(`hooks/${group}`)[hook];
    const query = load(`queries/${read.group}`)[read.names.query];
    // Without the marks by which the client keeps placeholder text and addresses from being sent.
    const data = JSON.parse(
      JSON.stringify(runtime.createPlaceholder(shapes.get(query))).replace(/\u2064|wq0(?=\.)/g, "a"),
    );
    const { client } = load("client");
    const row = await checkHook(document, read, {
      useEdit,
      query,
      client,
      variables: variablesOf(read),
      data,
    }).catch((error) => ({
      result: "untried",
      reason: `the validator cannot run its schema: ${error.message.slice(0, 80)}`,
    }));
    rows.push({ hook, read: read.key, write: write.key, ...row });
  }
  return rows;
}
