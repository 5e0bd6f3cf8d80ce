// An API in FastAPI's style, whose lists and counts are all read by POST.
import { listOf, object, ref, type Sketch, specOf } from "../writes/support.js";

const nullable = (schema: object) => ({ anyOf: [schema, { type: "null" }] });
const filters = { flows: nullable(object({ name: object({ like_: "string" }) })), state: "string" };
const byOffset = object({ ...filters, offset: { type: "integer", default: 0 }, limit: "integer" });

const FLOW_OPERATIONS: Record<string, Sketch> = {
  "POST /flows/": { id: "createFlow", takes: object({ name: "string" }), returns: ref("Flow") },
  "GET /flows/{id}": { id: "readFlow", returns: ref("Flow") },
  "PATCH /flows/{id}": { id: "updateFlow", takes: object({ name: "string" }) },
  "DELETE /flows/{id}": { id: "deleteFlow" },
  "POST /flows/filter": { id: "filterFlows", takes: byOffset, returns: listOf(ref("Flow")) },
  "POST /flows/count": { id: "countFlows", takes: object(filters), returns: { type: "integer" } },
  "POST /flows/paginate": {
    id: "paginateFlows",
    takes: object({ ...filters, page: { type: "integer", default: 1 }, limit: "integer" }),
    returns: object({ results: listOf(ref("Flow")), count: "integer", pages: "integer", page: "integer" }),
  },
  "POST /flows/search": {
    id: "searchFlows",
    takes: object({ q: "string", pagination: nullable(object({ cursor: "string", limit: "integer" })) }),
    returns: object({ items: listOf(ref("Flow")), next_cursor: nullable({ type: "string" }) }),
  },
  "POST /flows/search/count": { id: "countFound", returns: object({ total: "integer" }) },
  "POST /runs/filter": { id: "filterRuns", takes: byOffset, returns: listOf(object({ id: "string" })) },
  "POST /runs/count": { id: "countRuns", returns: { type: "integer" } },
};

export const flowsSpec = (more: Record<string, Sketch> = {}) =>
  specOf(
    { ...FLOW_OPERATIONS, ...more },
    { Flow: object({ id: "string", name: "string", state: "string" }, ["id", "name"]) },
  );
