import { client } from "generated-api";
import { createRoot, hydrateRoot } from "react-dom/client";
import { App } from "./app.js";

const settings = JSON.parse(document.getElementById("settings")?.textContent as string);
const root = document.getElementById("root") as HTMLElement;
client.configure({ baseUrl: "/api" });
if (settings.ssr) hydrateRoot(root, <App {...settings} />);
else createRoot(root).render(<App {...settings} />);
Object.assign(window, { hasStarted: true });
