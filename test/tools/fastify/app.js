import multipart from "@fastify/multipart";
import swagger from "@fastify/swagger";
import Fastify from "fastify";

export const todos = new Map();
export const app = Fastify({ ajv: { plugins: [multipart.ajvFilePlugin] } });

await app.register(multipart, { attachFieldsToBody: true });
await app.register(swagger, {
  openapi: {
    info: { title: "Todos", version: "1.0.0" },
    components: { securitySchemes: { apiKey: { type: "apiKey", name: "X-API-Key", in: "header" } } },
  },
});

const fields = {
  title: { type: "string", minLength: 1 },
  notes: { type: "string", nullable: true },
  done: { type: "boolean", default: false },
  priority: { type: "string", enum: ["low", "normal", "high"], default: "normal" },
  tags: { type: "array", items: { type: "string" }, default: [] },
  dueAt: { type: "string", format: "date-time", nullable: true },
};
const input = { ...fields, listId: { type: "integer" } };

app.addSchema({
  $id: "List",
  type: "object",
  required: ["id", "name"],
  properties: { id: { type: "integer" }, name: { type: "string" } },
});
app.addSchema({
  $id: "Todo",
  type: "object",
  required: ["id", "title", "done", "priority", "tags", "list", "createdAt"],
  properties: {
    id: { type: "integer" },
    ...fields,
    list: { $ref: "List#" },
    createdAt: { type: "string", format: "date-time" },
  },
});
app.addSchema({
  $id: "NewTodo",
  type: "object",
  required: ["title", "listId"],
  additionalProperties: false,
  properties: input,
});
app.addSchema({ $id: "TodoChanges", type: "object", additionalProperties: false, properties: input });
app.addSchema({
  $id: "Error",
  type: "object",
  required: ["statusCode", "message"],
  properties: { statusCode: { type: "integer" }, error: { type: "string" }, message: { type: "string" } },
});

const params = { type: "object", required: ["id"], properties: { id: { type: "integer" } } };
const security = [{ apiKey: [] }];
const errors = { "4xx": { $ref: "Error#" } };

const httpError = (statusCode, message) => Object.assign(new Error(message), { statusCode });
const withList = (todo) => ({ ...todo, list: { id: todo.listId, name: `List ${todo.listId}` } });

function find(request) {
  if (!todos.has(request.params.id)) throw httpError(404, "Todo not found");
  return todos.get(request.params.id);
}

async function authenticate(request) {
  if (request.headers["x-api-key"] !== "key-of-ada") throw httpError(401, "Invalid API key");
}

app.post(
  "/login",
  {
    schema: {
      body: {
        type: "object",
        required: ["username", "password"],
        properties: { username: { type: "string" }, password: { type: "string" } },
      },
      response: {
        200: { type: "object", required: ["key"], properties: { key: { type: "string" } } },
        ...errors,
      },
    },
  },
  async ({ body }) => {
    if (body.username !== "ada" || body.password !== "secret") throw httpError(401, "Wrong password");
    return { key: "key-of-ada" };
  },
);

app.get(
  "/todos",
  {
    schema: {
      querystring: {
        type: "object",
        properties: {
          page: { type: "integer", minimum: 1, default: 1 },
          limit: { type: "integer", maximum: 50, default: 10 },
        },
      },
      response: {
        200: {
          type: "object",
          required: ["items", "total"],
          properties: { items: { type: "array", items: { $ref: "Todo#" } }, total: { type: "integer" } },
        },
      },
    },
  },
  async ({ query: { page, limit } }) => ({
    items: [...todos.values()].slice((page - 1) * limit, page * limit).map(withList),
    total: todos.size,
  }),
);

app.post(
  "/todos",
  {
    preHandler: authenticate,
    schema: { security, body: { $ref: "NewTodo#" }, response: { 201: { $ref: "Todo#" }, ...errors } },
  },
  async ({ body }, reply) => {
    const id = Math.max(0, ...todos.keys()) + 1;
    todos.set(id, {
      id,
      notes: null,
      dueAt: null,
      ...body,
      attachment: null,
      createdAt: new Date().toISOString(),
    });
    return reply.code(201).send(withList(todos.get(id)));
  },
);

app.get(
  "/todos/:id",
  { schema: { params, response: { 200: { $ref: "Todo#" }, ...errors } } },
  async (request) => withList(find(request)),
);

app.patch(
  "/todos/:id",
  {
    preHandler: authenticate,
    schema: {
      security,
      params,
      body: { $ref: "TodoChanges#" },
      response: { 200: { $ref: "Todo#" }, ...errors },
    },
  },
  async (request) => withList(Object.assign(find(request), request.body)),
);

app.delete(
  "/todos/:id",
  { preHandler: authenticate, schema: { security, params, response: { 204: { type: "null" }, ...errors } } },
  async (request, reply) => {
    todos.delete(find(request).id);
    return reply.code(204).send();
  },
);

app.post(
  "/todos/:id/attachment",
  {
    preHandler: authenticate,
    schema: {
      security,
      params,
      consumes: ["multipart/form-data"],
      body: { type: "object", required: ["file"], properties: { file: { isFile: true } } },
    },
  },
  async (request) => {
    find(request).attachment = (await request.body.file.toBuffer()).toString("base64");
    return { filename: request.body.file.filename };
  },
);

app.get(
  "/todos/:id/attachment",
  {
    schema: {
      params,
      produces: ["application/octet-stream"],
      response: { 200: { type: "string", format: "binary" } },
    },
  },
  async (request, reply) => {
    const { attachment } = find(request);
    if (!attachment) throw httpError(404, "No attachment");
    return reply.type("application/octet-stream").send(Buffer.from(attachment, "base64"));
  },
);

app.get("/documentation/json", { schema: { hide: true } }, async () => app.swagger());
