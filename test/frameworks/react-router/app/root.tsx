import { type ReactNode, useEffect } from "react";
import { isRouteErrorResponse, Link, Outlet, Scripts, useRouteError } from "react-router";
import { Providers } from "./providers";

export function Layout({ children }: { children: ReactNode }) {
  useEffect(() => document.body.setAttribute("data-hydrated", ""), []);
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Link to="/pets/2">Next</Link>
        {children}
        <Scripts />
      </body>
    </html>
  );
}

export default function Root() {
  return (
    <Providers>
      <Outlet />
    </Providers>
  );
}

export function ErrorBoundary() {
  const error = useRouteError();
  return <p role="alert">Status {isRouteErrorResponse(error) ? error.status : "unknown"}</p>;
}
