import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { BoneSuspense } from "boneyard-js/react";
import { Suspense, useState } from "react";
import { SCREENS } from "./screens.js";

export interface Settings {
  screen: string;
  loading: "spinner" | "hand-written" | "boneyard" | "generated";
  /** What boneyard captured of the screen. */
  bones?: object;
  ssr?: boolean;
}

function Screen({ screen, loading, bones }: Settings) {
  const { View, Boundary, handWritten } = SCREENS[screen];
  const view = <View />;
  if (loading === "generated") return <Boundary skeleton="view">{view}</Boundary>;
  if (loading === "boneyard")
    return (
      <BoneSuspense name={screen} initialBones={bones} select="viewport">
        {view}
      </BoneSuspense>
    );
  const spinner = <div className="spinner">Loading…</div>;
  return <Suspense fallback={loading === "spinner" ? spinner : handWritten}>{view}</Suspense>;
}

export function App(settings: Settings) {
  const [queryClient] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={queryClient}>
      <main>
        <h1>Team</h1>
        <Screen {...settings} />
        <footer>Ask an administrator to add a colleague.</footer>
      </main>
    </QueryClientProvider>
  );
}
