import { type ReactNode, useRef, useState } from "react";
import { useBoundaryRows } from "../page/boundary-rows.js";
import { Logo } from "./icons.js";
import { Panel } from "./panel.js";
import { hasShifted } from "./size-label.js";

export interface ShellProps {
  /** Whether the panel starts open, until it has been opened or closed in this tab. */
  initialIsOpen?: boolean | undefined;
  /** The corner of the button and the panel. The corner itself stays free for TanStack's button. */
  buttonPosition?: "bottom-right" | "bottom-left" | "top-right" | "top-left" | undefined;
  /** `"system"` by default. */
  theme?: "system" | "light" | "dark" | undefined;
}

const ITEM = "openapi-suspense:devtools-open:1";

/** Outlives a reload, which is how a real skeleton is seen again. */
function useIsOpen(initial: boolean): [boolean, (isOpen: boolean) => void] {
  const [isOpen, setOpen] = useState(() => {
    try {
      return (sessionStorage.getItem(ITEM) ?? `${initial}`) === "true";
    } catch {
      return initial;
    }
  });
  function change(next: boolean): void {
    setOpen(next);
    try {
      sessionStorage.setItem(ITEM, `${next}`);
    } catch {
      // Blocked or full.
    }
  }
  return [isOpen, change];
}

export function Shell({
  initialIsOpen = false,
  buttonPosition = "bottom-right",
  theme,
}: ShellProps): ReactNode {
  const rows = useBoundaryRows();
  const [isOpen, setOpen] = useIsOpen(initialIsOpen);
  const launcher = useRef<HTMLButtonElement>(null);
  const shifted = rows.filter(({ comparison }) => hasShifted(comparison)).length;
  const held = rows.filter((row) => row.held).length;
  const news = held > 0 ? `${held} held` : shifted > 0 && `${shifted} shifted`;
  function close(): void {
    setOpen(false);
    launcher.current?.focus();
  }
  return (
    <section
      className="shell"
      aria-label="Suspense devtools"
      data-position={buttonPosition}
      data-theme={theme}
      onKeyDown={(event) => {
        // The app's shortcuts are not meant.
        event.stopPropagation();
        if (event.key === "Escape") close();
      }}
    >
      <button
        ref={launcher}
        type="button"
        className="launcher"
        aria-label={`Suspense devtools${news ? `, ${news}` : ""}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Logo />
        {news && (
          <span className="count" data-tone={held > 0 ? "held" : "warning"}>
            {held || shifted}
          </span>
        )}
      </button>
      {isOpen && <Panel rows={rows} onClose={close} />}
    </section>
  );
}
