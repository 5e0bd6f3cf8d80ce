import "./styles.css";
import type { Metadata } from "next";
import { SuspenseDevtools } from "openapi-suspense/devtools";
import type { ReactNode } from "react";
import { Providers } from "./providers";

export const metadata: Metadata = { title: "Pet shop", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Providers>
          {children}
          <SuspenseDevtools />
        </Providers>
      </body>
    </html>
  );
}
