// No selector can ask for an element's size, or for the styles that its classes give it. This finds out, and
// leaves the answers on the element for the style sheet.
import { IN_SKELETON } from "./css.js";
import { isHydrated } from "./react-internals.js";

/** Up to this size an element is a badge or a button, whatever it holds. */
const MAX_SMALL_WIDTH = 240;
const MAX_SMALL_HEIGHT = 48;

const isSmall = ({ offsetWidth, offsetHeight }: HTMLElement): boolean =>
  offsetHeight > 0 && offsetHeight <= MAX_SMALL_HEIGHT && offsetWidth <= MAX_SMALL_WIDTH;

/**
 * Inspects all new skeletons in one batch, since reading one computed style makes the browser recalculate them all.
 * A background image from a class still loads where this cannot see it: in server HTML, on a pseudo-element, or on an
 * element that appears later.
 */
export function inspectElements(page: Document | ShadowRoot): void {
  // A test's DOM has no animations, nor any layout, and is slow to work out styles.
  if (!page.getAnimations) return;
  // Server HTML must stay as it is until it has hydrated.
  const all = [...page.querySelectorAll<HTMLElement>(`${IN_SKELETON}:not([data-skeleton-size])`)].filter(
    isHydrated,
  );
  // The style sheet gives these `display: none`, so that reading their style loads no background image.
  for (const { dataset } of all) dataset.skeletonSize = "none";
  // `getComputedStyle` is slow and rows repeat, so an element is skipped when a similar one needed no change.
  const ordinary = new Set<string>();
  for (const element of all) {
    const kind = element.tagName + element.id + element.className + element.parentElement?.className;
    if (ordinary.has(kind)) continue;
    const { backgroundImage, animationName, opacity } = getComputedStyle(element);
    // The pulse would replace an entry animation, or reveal what the app has made transparent.
    if (animationName !== "none" || opacity === "0") element.dataset.skeletonStill = "";
    else if (!backgroundImage.includes("url(")) ordinary.add(kind);
    if (backgroundImage.includes("url(")) element.style.backgroundImage = backgroundImage;
  }
  for (const { dataset } of all) dataset.skeletonSize = "";
  // All are measured before any is marked, so that the page is laid out once.
  for (const { dataset } of all.filter(isSmall)) dataset.skeletonSize = "small";
}
