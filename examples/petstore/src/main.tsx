import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { setupWorker } from "msw/browser";
import { SuspenseDevtools } from "openapi-suspense/devtools";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { client } from "./api";
import { validateResponses } from "./api/zod";
import { App } from "./app";
import { handlers } from "./server/handlers";
import { Pane } from "./shift/pane";
import "./styles/base.css";
import "./styles/pets.css";
import "./styles/shift.css";

client.configure({ auth: "demo-token", middleware: import.meta.env.DEV ? [validateResponses()] : [] });

// With no retries, "Fail requests" shows its effect at once.
const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000, retry: false } } });

await setupWorker(...handlers).start({ quiet: true, onUnhandledRequest: "bypass" });

// The layout shift page loads this app again in two frames.
const pane = new URLSearchParams(location.search).get("pane");

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      {pane ? <Pane withSpinner={pane === "spinner"} /> : <App />}
      {!pane && <SuspenseDevtools />}
    </QueryClientProvider>
  </StrictMode>,
);
