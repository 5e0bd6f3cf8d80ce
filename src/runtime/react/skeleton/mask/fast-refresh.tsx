"use client";
// Development only. After an edit, elements still name a component's old function, and React looks up the new one.
// The mask calls components itself, so it needs that look-up too. Fast Refresh hands it to each renderer that is
// registered on the global hook. Without such a hook, nothing here does anything.
import { Fragment, type ReactNode, useSyncExternalStore } from "react";

type FindFamily = (type: object) => { current: object } | undefined;

interface Renderer {
  scheduleRefresh?(): void;
  setRefreshHandler?(findFamily: FindFamily): void;
}

interface GlobalHook {
  renderers?: Map<number, Renderer>;
  inject?(renderer: Renderer): void;
  /** Only the React DevTools extension has this. */
  on?(event: "renderer", listener: (event: { renderer: Renderer }) => void): void;
}

let findFamily: FindFamily | undefined;
let refreshCount = 0;
const listeners = /* @__PURE__ */ new Set<() => void>();

function listenTo(renderer: Renderer): Renderer {
  const { setRefreshHandler } = renderer;
  renderer.setRefreshHandler = (handler) => {
    setRefreshHandler?.(handler);
    findFamily = handler;
    refreshCount++;
    for (const listener of listeners) listener();
  };
  return renderer;
}

if (process.env.NODE_ENV !== "production") {
  const hook: GlobalHook | undefined = Reflect.get(globalThis, "__REACT_DEVTOOLS_GLOBAL_HOOK__");
  // The extension would report a renderer of ours as an unsupported React, but it lists the real ones.
  if (hook?.on) {
    hook.renderers?.forEach(listenTo);
    hook.on("renderer", ({ renderer }) => listenTo(renderer));
  } else hook?.inject?.(listenTo({ scheduleRefresh() {} }));
}

export const latestVersionOf = (type: object): object => findFamily?.(type)?.current ?? type;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Mounts its children anew after each Fast Refresh. */
export function RemountOnRefresh({ children }: { children: ReactNode }): ReactNode {
  const key = useSyncExternalStore(
    subscribe,
    () => refreshCount,
    () => 0,
  );
  return <Fragment key={key}>{children}</Fragment>;
}
