// A selector cannot ask for an element's size or colour, and asking what it holds, with `:has()`, makes every later
// change to the page slow. So this looks at each element once, and leaves attributes on it for the style sheet.
import { classifyElements } from "./classify.js";
import { isHydrated } from "./react-internals.js";

/** The mask's own bars need no inspecting, and what is in an SVG is hidden. */
const NOT_INSPECTED =
  ":is([data-skeleton], [data-skeleton] *):not([data-skeleton-kind], skeleton-bar, svg *)";

export const pageOf = (element: Element): Document | ShadowRoot =>
  (element.isConnected ? element.getRootNode() : element.ownerDocument) as Document | ShadowRoot;

/**
 * Finds the background images and animations that the elements' classes give them. An image from a class still loads
 * where this cannot see it: in server HTML, on a pseudo-element, or if the view measures a new element first.
 */
function inspectStyles(elements: HTMLElement[]): void {
  // The style sheet gives these `display: none`, so that reading their style loads no background image.
  for (const { dataset } of elements) dataset.skeletonKind = "unseen";
  // `getComputedStyle` is slow there and rows repeat, so an element is skipped when a similar one needed no change.
  const ordinary = new Set<string>();
  for (const element of elements) {
    const likeness = element.tagName + element.id + element.className + element.parentElement?.className;
    if (ordinary.has(likeness)) continue;
    const { backgroundImage, animationName, opacity } = getComputedStyle(element);
    const hasImage = backgroundImage.includes("url(");
    // The pulse would replace an entry animation, or reveal what the app has made transparent.
    const isStill = animationName !== "none" || opacity === "0";
    // The style sheet replaces an image that it finds in the `style` attribute.
    if (hasImage) element.style.backgroundImage = backgroundImage;
    if (isStill) element.dataset.skeletonStill = "";
    if (!hasImage && !isStill) ordinary.add(likeness);
  }
  for (const { dataset } of elements) dataset.skeletonKind = "";
}

/** Inspects the new elements of all skeletons in one batch, since reading one style makes the browser work out all. */
export function inspectElements(page: Document | ShadowRoot): void {
  // A test's DOM has no animations, nor any layout, and is slow to work out styles.
  if (!page.getAnimations) return;
  // Server HTML must stay as it is until it has hydrated.
  const added = [...page.querySelectorAll<HTMLElement>(NOT_INSPECTED)].filter(isHydrated);
  inspectStyles(added);
  classifyElements(new Set(added.map((element) => element.closest("[data-skeleton]") as HTMLElement)));
}
