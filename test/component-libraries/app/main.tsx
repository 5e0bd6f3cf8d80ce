import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { client } from "generated-api";
import { SuspenseDevtools } from "openapi-suspense/devtools";
import { BoundaryDefaults } from "openapi-suspense/react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { library, mark, settings, startClock } from "./page.js";

const screens = await {
  mui: () => import("./mui.js"),
  antd: () => import("./antd.js"),
  shadcn: () => import("./shadcn.js"),
  aria: () => import("./aria.js"),
}[library]();
const { Theme = "div", [settings.screen]: Screen } = screens;

client.configure({
  baseUrl: "/api",
  fetch(url, init) {
    mark("fetch");
    return fetch(url, init);
  },
});
const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
const spinner = (
  <div className="spinner" style={{ padding: 24, textAlign: "center" }}>
    Loading…
  </div>
);

startClock();
createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <BoundaryDefaults skeleton={settings.spinner ? spinner : undefined} {...settings.defaults}>
        <Theme>
          <main style={{ maxWidth: 960, margin: "0 auto", padding: 16 }}>
            <h1 style={{ fontSize: 24, margin: "0 0 16px" }}>Team</h1>
            <Screen />
            <footer id="end" style={{ marginTop: 16, minHeight: 160, borderTop: "1px solid #8884" }}>
              Ask an administrator to add a colleague.
            </footer>
          </main>
        </Theme>
      </BoundaryDefaults>
      <SuspenseDevtools initialIsOpen />
    </QueryClientProvider>
  </StrictMode>,
);
