// No selector can ask for an element's size, or for the styles that its classes give it. This finds out, and
// leaves the answers on the element for the style sheet.
import { ALL } from "./css.js";
import { isHydrated } from "./react-internals.js";

/** Up to this size an element is a badge or a button, whatever it holds. */
const MOST_WIDTH = 240;
const MOST_HEIGHT = 48;

const isSmall = ({ offsetWidth, offsetHeight }: HTMLElement): boolean =>
  offsetHeight > 0 && offsetHeight <= MOST_HEIGHT && offsetWidth <= MOST_WIDTH;

/** Looks over all new skeletons at once, since asking for one's style makes the browser work out that of the rest. */
export function inspectElements(page: Document | ShadowRoot): void {
  // A test's DOM has no animations, nor any layout, and is slow to work out styles.
  if (!page.getAnimations) return;
  // Server HTML must stay as it is until it has hydrated.
  const all = [...page.querySelectorAll<HTMLElement>(`${ALL}:not([data-skeleton-size])`)].filter(isHydrated);
  // The style sheet takes these off the display, where the browser loads no background image.
  for (const { dataset } of all) dataset.skeletonSize = "none";
  // Asking is slow and rows repeat, so an element is skipped when one like it had nothing to note.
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
