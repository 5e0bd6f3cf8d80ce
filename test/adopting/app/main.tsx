import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { queryClient, router } from "./router";

createRoot(document.getElementById("root") as Element).render(
  <QueryClientProvider client={queryClient}>
    <RouterProvider router={router} />
    <footer>The pet shop</footer>
  </QueryClientProvider>,
);
