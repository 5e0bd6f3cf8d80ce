import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import type { HeldState } from "../holding/holds.js";

interface HoldSwitchProps {
  label: string;
  value: HeldState | "mixed";
  canFail?: boolean;
  onChange(state: HeldState): void;
}

const CHOICES = [
  ["Live", undefined],
  ["Loading", "loading"],
  ["Error", "error"],
] as const;

export function HoldSwitch({ label, value, canFail = true, onChange }: HoldSwitchProps): ReactNode {
  return (
    <fieldset className="switch">
      <legend>{label}</legend>
      <div>
        {CHOICES.filter(([, state]) => canFail || state !== "error").map(([name, state]) => (
          <button
            key={name}
            type="button"
            data-state={state}
            aria-pressed={state === value}
            onClick={() => onChange(state)}
          >
            {name}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

interface ActionButtonProps extends ComponentProps<"button"> {
  action(): unknown;
  /** What it says for a moment afterwards; by default, what `action` returns. */
  done?: string;
}

/** A button whose effect cannot be seen, so that it has to tell of it. */
export function ActionButton({ action, done, children, ...props }: ActionButtonProps): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome && setTimeout(setOutcome, 1500, undefined);
    return () => clearTimeout(timer);
  }, [outcome]);
  async function run(): Promise<void> {
    try {
      const result = await action();
      setOutcome(done ?? String(result));
    } catch {
      setOutcome("Failed");
    }
  }
  return (
    <button type="button" className="action" {...props} onClick={run}>
      <span>{children}</span>
      <span role="status">{outcome}</span>
    </button>
  );
}
