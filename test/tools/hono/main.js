// Serves the app on a free port, prints its URL, and ends when its input closes.
import { serve } from "@hono/node-server";
import { app, projects, tasks } from "./app.js";

app.get("/__state", (c) => c.json({ tasks: [...tasks.values()], projects: [...projects.values()] }));
app.post("/__state", (c) => {
  for (const id of [1, 2, 3]) projects.set(id, { id, name: `Project ${id}`, color: "red" });
  tasks.clear();
  for (let id = 1; id <= 7; id++)
    tasks.set(id, {
      id,
      name: `Task ${id}`,
      description: "Some notes",
      done: true,
      labels: ["home", "urgent"],
      dueAt: "2024-01-02T03:04:05.678Z",
      projectId: 1,
      attachment: null,
      createdAt: "2024-01-01T00:00:00.000Z",
    });
  return c.json({});
});

process.stdin.on("end", () => process.exit()).resume();
const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
);
// An idle connection stays open, so that a slow test never sends on one that is just closing.
server.keepAliveTimeout = 0;
