import type { ReactNode } from "react";
import { ActionButton } from "./controls.js";

/** The start of the URL at which Vite opens a file of the app. The Vite plugin leaves it here. */
const editorUrl = (): string | undefined => Reflect.get(globalThis, Symbol.for("openapi-suspense.editor"));

async function open(url: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Vite answered ${response.status}`);
}

/** Opens a `file:line` in the editor. Without Vite, it copies it. */
export function SourceButton({ source, isShort }: { source: string; isShort?: boolean }): ReactNode {
  const url = editorUrl();
  return (
    <ActionButton
      className="action source"
      title={url ? `Open ${source} in the editor` : `Copy ${source}`}
      tabIndex={isShort ? -1 : undefined}
      done={url ? "Opened" : "Copied"}
      action={() => (url ? open(url + encodeURIComponent(source)) : navigator.clipboard.writeText(source))}
    >
      {isShort ? source.split("/").at(-1) : source}
    </ActionButton>
  );
}
