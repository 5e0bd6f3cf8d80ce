import { client } from "generated-api";
import { createRoot, hydrateRoot } from "react-dom/client";
import { App, createQueryClient } from "./app.js";

const { api, ssr, ...page } = JSON.parse(new URLSearchParams(location.search).get("page") as string);
client.configure({ baseUrl: api });
const app = <App {...page} queryClient={createQueryClient()} />;
const root = document.getElementById("root") as HTMLElement;
if (ssr) hydrateRoot(root, app);
else createRoot(root).render(app);
