import { createRoute, OpenAPIHono, z } from "@hono/zod-openapi";
import { HTTPException } from "hono/http-exception";
import { jwt, sign } from "hono/jwt";

export const tasks = new Map();
export const projects = new Map();
export const app = new OpenAPIHono();

const SECRET = "only-for-tests";

const ProjectFields = z.object({ name: z.string().min(1), color: z.string().nullable() });
const Project = ProjectFields.extend({ id: z.int() }).openapi("Project");

const TaskFields = z.object({
  name: z.string().min(1),
  description: z.string().nullable().default(null),
  done: z.boolean().default(false),
  labels: z.array(z.string()).default([]),
  dueAt: z.iso.datetime().nullable().default(null),
  projectId: z.int(),
});
const NewTask = TaskFields.openapi("NewTask");
const TaskPatch = TaskFields.partial().openapi("TaskPatch");
const Task = TaskFields.extend({ id: z.int(), project: Project, createdAt: z.iso.datetime() }).openapi(
  "Task",
);

const ValidationError = z
  .object({ success: z.boolean(), error: z.object({ name: z.string(), message: z.string() }) })
  .openapi("ValidationError");

const params = z.object({
  id: z.coerce
    .number()
    .int()
    .positive()
    .openapi({ param: { name: "id", in: "path" } }),
});
const json = (schema, description = "OK") => ({ description, content: { "application/json": { schema } } });
const jsonBody = (schema) => ({ required: true, content: { "application/json": { schema } } });
const enveloped = (data) => json(z.object({ success: z.boolean(), data }));
const invalid = { 400: json(ValidationError, "Invalid") };
const signedIn = { security: [{ Bearer: [] }], middleware: [jwt({ secret: SECRET, alg: "HS256" })] };

const withProject = ({ attachment: _attachment, ...task }) => ({
  ...task,
  project: projects.get(task.projectId),
});

function find(table, c) {
  const row = table.get(c.req.valid("param").id);
  if (!row) throw new HTTPException(404, { message: "Not found" });
  return row;
}

app.openapi(
  createRoute({
    method: "post",
    path: "/login",
    request: { body: jsonBody(z.object({ username: z.string(), password: z.string() })) },
    responses: { 200: json(z.object({ token: z.string() })) },
  }),
  async (c) => {
    const { username, password } = c.req.valid("json");
    if (username !== "ada" || password !== "secret")
      throw new HTTPException(401, { message: "Wrong password" });
    return c.json({ token: await sign({ sub: username }, SECRET) });
  },
);

app.openapi(
  createRoute({
    method: "get",
    path: "/tasks",
    request: {
      query: z.object({ cursor: z.string().optional(), limit: z.coerce.number().min(1).max(50).default(10) }),
    },
    responses: { 200: json(z.object({ tasks: z.array(Task), nextCursor: z.string().nullable() })) },
  }),
  (c) => {
    const { cursor = "0", limit } = c.req.valid("query");
    const rest = [...tasks.values()].filter(({ id }) => id > Number(cursor));
    const page = rest.slice(0, limit);
    return c.json({
      tasks: page.map(withProject),
      nextCursor: rest.length > limit ? String(page.at(-1).id) : null,
    });
  },
);

app.openapi(
  createRoute({
    method: "post",
    path: "/tasks",
    ...signedIn,
    request: { body: jsonBody(NewTask) },
    responses: { 201: json(Task), ...invalid },
  }),
  (c) => {
    const id = Math.max(0, ...tasks.keys()) + 1;
    tasks.set(id, { id, ...c.req.valid("json"), attachment: null, createdAt: new Date().toISOString() });
    return c.json(withProject(tasks.get(id)), 201);
  },
);

app.openapi(
  createRoute({ method: "get", path: "/tasks/{id}", request: { params }, responses: { 200: json(Task) } }),
  (c) => c.json(withProject(find(tasks, c))),
);

app.openapi(
  createRoute({
    method: "patch",
    path: "/tasks/{id}",
    ...signedIn,
    request: { params, body: jsonBody(TaskPatch) },
    responses: { 200: json(Task), ...invalid },
  }),
  (c) => c.json(withProject(Object.assign(find(tasks, c), c.req.valid("json")))),
);

app.openapi(
  createRoute({
    method: "delete",
    path: "/tasks/{id}",
    ...signedIn,
    request: { params },
    responses: { 204: { description: "Deleted" } },
  }),
  (c) => {
    tasks.delete(find(tasks, c).id);
    return c.body(null, 204);
  },
);

const Upload = z.object({ file: z.instanceof(File).openapi({ type: "string", format: "binary" }) });

app.openapi(
  createRoute({
    method: "put",
    path: "/tasks/{id}/attachment",
    ...signedIn,
    request: { params, body: { required: true, content: { "multipart/form-data": { schema: Upload } } } },
    responses: { 204: { description: "Stored" }, ...invalid },
  }),
  async (c) => {
    find(tasks, c).attachment = Buffer.from(await c.req.valid("form").file.arrayBuffer()).toString("base64");
    return c.body(null, 204);
  },
);

app.openapi(
  createRoute({
    method: "get",
    path: "/tasks/{id}/attachment",
    request: { params },
    responses: {
      200: {
        description: "The file",
        content: { "image/png": { schema: { type: "string", format: "binary" } } },
      },
    },
  }),
  (c) => {
    const { attachment } = find(tasks, c);
    return attachment
      ? c.body(Buffer.from(attachment, "base64"), 200, { "Content-Type": "image/png" })
      : c.notFound();
  },
);

app.openapi(
  createRoute({
    method: "get",
    path: "/projects/{id}",
    request: { params },
    responses: { 200: enveloped(Project) },
  }),
  (c) => c.json({ success: true, data: find(projects, c) }),
);

app.openapi(
  createRoute({
    method: "patch",
    path: "/projects/{id}",
    ...signedIn,
    request: { params, body: jsonBody(ProjectFields.partial()) },
    responses: { 200: enveloped(Project), ...invalid },
  }),
  (c) => c.json({ success: true, data: Object.assign(find(projects, c), c.req.valid("json")) }),
);

app.openAPIRegistry.registerComponent("securitySchemes", "Bearer", { type: "http", scheme: "bearer" });
app.doc("/doc", { openapi: "3.0.0", info: { title: "Tasks", version: "1.0.0" } });
