import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { BoundaryDefaults } from "openapi-suspense/react";
import { StrictMode } from "react";
import * as cases from "./cases.js";
import * as devtools from "./devtools.js";
import * as interactions from "./interactions.js";
import * as layouts from "./layouts.js";
import * as learned from "./learned.js";
import * as statuses from "./statuses.js";

export const createQueryClient = () =>
  new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });

export function App({ queryClient, screen, props, nonce, passNonce = true }: any) {
  const Screen = { ...layouts, ...cases, ...devtools, ...interactions, ...learned, ...statuses }[screen];
  return (
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <BoundaryDefaults nonce={passNonce ? nonce : undefined}>
          <main>
            <h1>Shelter</h1>
            <Screen {...props} />
          </main>
          <footer>Open every day.</footer>
        </BoundaryDefaults>
      </QueryClientProvider>
    </StrictMode>
  );
}
