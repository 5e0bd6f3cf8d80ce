import type { QueryClient } from "@tanstack/react-query";
import { createRootRouteWithContext, Link, Outlet, Scripts } from "@tanstack/react-router";
import { useEffect } from "react";

export const Route = createRootRouteWithContext<{ queryClient: QueryClient }>()({ component: Root });

function Root() {
  useEffect(() => document.body.setAttribute("data-hydrated", ""), []);
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Link to="/pets/$petId" params={{ petId: "2" }}>
          Next
        </Link>
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
