// Serves the app on a free port, prints its URL, and ends when its input closes.
import { app, todos } from "./app.js";

app.get("/__state", { schema: { hide: true } }, async () => ({ todos: [...todos.values()] }));
app.post("/__state", { schema: { hide: true } }, async () => {
  todos.clear();
  for (let id = 1; id <= 7; id++)
    todos.set(id, {
      id,
      title: `Todo ${id}`,
      notes: "Some notes",
      done: true,
      priority: "high",
      tags: ["home", "urgent"],
      dueAt: "2024-01-02T03:04:05.678+02:00",
      listId: 1,
      attachment: null,
      createdAt: "2024-01-01T00:00:00.000Z",
    });
  return {};
});

process.stdin.on("end", () => process.exit()).resume();
// An idle connection stays open, so that a slow test never sends on one that is just closing.
app.server.keepAliveTimeout = 0;
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
