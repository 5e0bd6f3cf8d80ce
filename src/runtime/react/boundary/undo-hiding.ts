// An update that is no transition, such as one from a router's store, makes React hide suspended content and show a
// fallback. In that commit it cleans up the content's layout effects, hides its nodes, and then runs the fallback's
// insertion effects. So the DOM changes between the first and the last are the hiding, and can be undone before the
// browser has seen them. If that order ever changes, nothing is found, and the skeleton shows.

/** One of the content's top nodes, a portal's included. */
export interface HiddenNode {
  node: Node;
  show(): void;
  hide(): void;
}

let observer: MutationObserver | undefined;
const stopWatching = (): void => observer?.disconnect();

/** Notes what is hidden from now until `takeHiddenNodes`, or the end of the commit. */
export function watchHiding(): void {
  observer ??= new MutationObserver(stopWatching);
  stopWatching();
  observer.observe(document, {
    subtree: true,
    attributeFilter: ["style"],
    attributeOldValue: true,
    characterDataOldValue: true,
  });
  queueMicrotask(stopWatching);
}

function hiddenNodeOf({ target: node, type, oldValue }: MutationRecord): HiddenNode | undefined {
  // React hides text by emptying it.
  if (type === "characterData")
    return { node, show: () => (node.nodeValue = oldValue), hide: () => (node.nodeValue = "") };
  const { style } = node as HTMLElement;
  // Other layout effects may have changed a style in their clean-up.
  if (style.display !== "none") return undefined;
  return { node, show: () => (style.cssText = oldValue ?? ""), hide: () => (style.display = "none") };
}

export function takeHiddenNodes(): HiddenNode[] {
  const records = observer?.takeRecords() ?? [];
  stopWatching();
  // A node's first record has the value that it was shown with.
  const first = new Map(records.reverse().map((record) => [record.target, record]));
  return [...first.values()].flatMap((record) => hiddenNodeOf(record) ?? []);
}
