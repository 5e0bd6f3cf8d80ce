import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <svg className="logo" viewBox="0 0 24 24" fill="#fff" aria-hidden="true">
      <circle cx="7" cy="8" r="3" />
      <rect x="12" y="6.25" width="8" height="3.5" rx="1.75" opacity=".85" />
      <rect x="4" y="13" width="16" height="2.5" rx="1.25" opacity=".7" />
      <rect x="4" y="17" width="10" height="2.5" rx="1.25" opacity=".45" />
    </svg>
  );
}

export function Cross(): ReactNode {
  return (
    <svg
      width="12"
      height="12"
      viewBox="0 0 12 12"
      stroke="currentColor"
      strokeWidth="1.6"
      aria-hidden="true"
    >
      <path d="M1.5 1.5l9 9m0-9l-9 9" strokeLinecap="round" />
    </svg>
  );
}
