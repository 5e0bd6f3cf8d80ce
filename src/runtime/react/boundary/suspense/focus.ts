// When a fallback replaces content, the browser drops the focus to <body>. A page has one focus, so one record serves
// all boundaries: whichever shows its content next tries to give the focus back.
import { warnOfLostKeystrokes } from "../../skeleton/warnings.js";

type Control = HTMLElement & Partial<Pick<HTMLInputElement, "name" | "selectionStart" | "selectionEnd">>;

/** Tries to give the focus back, and tells whether there is nothing left to do. */
let tryToRestore: (() => boolean) | undefined;

/** React hides suspended content with this inline style on its top elements. */
const hiddenAncestorOf = (element: HTMLElement | null): HTMLElement | null =>
  element && element.style?.display !== "none" ? hiddenAncestorOf(element.parentElement) : element;

/** Ways to recognise a control after a remount, the most reliable first. Ids from `useId` change. */
const CONTROL_KEYS: ((control: Control) => unknown)[] = [
  (control) => control.name + (control.ariaLabel ?? control.textContent),
  (control) => control.className,
  (control) => control.name,
];

/** Call this in the commit that shows a fallback, while the hidden control still has the focus. */
export function rememberFocus(keepsPrevious?: boolean): void {
  // React Native has no document.
  const control = globalThis.document?.activeElement as Control;
  const parent = hiddenAncestorOf(control)?.parentElement;
  if (!parent) return;
  if (process.env.NODE_ENV !== "production" && !keepsPrevious) warnOfLostKeystrokes(control);
  const findAll = (): Control[] =>
    [...parent.querySelectorAll<Control>(control.tagName)].filter((each) => !each.closest("[data-skeleton]"));
  const before = findAll();

  tryToRestore = () => {
    const focused = document.activeElement;
    // A focus trap moves a lost focus to its container. Anywhere else, the person has moved on.
    if (focused !== control && !focused?.contains(parent)) return true;
    const after = findAll();
    for (const keyOf of CONTROL_KEYS) {
      const isAlike = (each: Control): boolean => keyOf(each) === keyOf(control);
      const [earlier, later] = [before.filter(isAlike), after.filter(isAlike)];
      const match = earlier.length === later.length && later[earlier.indexOf(control)];
      if (!match) continue;
      if (hiddenAncestorOf(match)) return false;
      match.focus({ preventScroll: true });
      // The caret. Only fields for free text have one.
      if (match.selectionStart != null)
        match.selectionStart = match.selectionEnd = control.selectionEnd ?? null;
      return true;
    }
    return false;
  };
}

/** Call this in the commit that shows content. */
export function restoreFocus(): void {
  if (tryToRestore?.()) tryToRestore = undefined;
}
