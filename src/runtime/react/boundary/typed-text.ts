/**
 * Suspended content cannot render, so after each key React puts a controlled field's old text back. Called before
 * React has done that for an `input` event, this gives the field the typed text again.
 */
export function keepTypedText(event: Event | undefined): void {
  if (event?.type !== "input") return;
  const field = event.target as HTMLInputElement;
  const { value, selectionEnd } = field;
  const restore = (): void => {
    if (field.value === value) return;
    field.value = value;
    // Only fields for free text have a caret.
    if (selectionEnd != null) field.setSelectionRange(selectionEnd, selectionEnd);
  };
  // The event reaches the window after React's own listener.
  addEventListener("input", restore, { once: true });
}
