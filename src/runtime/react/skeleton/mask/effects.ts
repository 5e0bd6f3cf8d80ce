"use client";
// An effect would act on placeholder data: set the tab's title, write to storage, or draw a chart that the mask then
// hides. So a skeleton skips `useEffect`. Layout effects run, as virtual lists and text areas get their size from them.
import { type Context, createContext, type DependencyList } from "react";
import { renderWithHooks } from "./react-internals.js";

/** True below a skeleton with the `effects` prop. */
export const EffectsContext: Context<boolean> = /* @__PURE__ */ createContext(false);

/** What one render of a component has shown about its effects. */
interface Render {
  keepsAll: boolean;
  /** The names of the form fields that it holds. */
  fieldNames: unknown[];
}

let current: Render | undefined;

/** Lets the effects of the component that is rendering run, also those that it has declared already. */
export function keepEffects(): void {
  if (current) current.keepsAll = true;
}

/** What a form's store returns when a field registers with it. */
function isFieldRegistration(value: unknown): value is { name: string } {
  const { name, onChange } = Object(value);
  return typeof name === "string" && typeof onChange === "function";
}

/** A field that registered during its render leaves the store in an effect's clean-up. That effect depends on its name. */
const shouldRun = ({ keepsAll, fieldNames }: Render, deps: DependencyList | undefined): boolean =>
  keepsAll || fieldNames.some((name) => deps?.includes(name));

/** Calls a component's function, so that React does not run what it passes to `useEffect`. */
export function renderWithoutEffects(component: () => unknown): unknown {
  const render: Render = { keepsAll: false, fieldNames: [] };
  current = render;
  try {
    return renderWithHooks(component, (real) => ({
      useEffect: (effect, deps) =>
        real.useEffect(() => (shouldRun(render, deps) ? effect() : undefined), deps),
      useRef(initial?: unknown) {
        const ref = real.useRef(initial);
        if (isFieldRegistration(initial)) render.fieldNames.push(initial.name);
        return ref;
      },
    }));
  } finally {
    current = undefined;
  }
}
