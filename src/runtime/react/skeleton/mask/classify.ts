import { BLOCK_CONTENT, READABLE } from "./css.js";
import { hasTint } from "./tint.js";

/**
 * - A `container` keeps its look, and its children are classified in turn.
 * - A `shape`, such as a badge, becomes one grey form, whatever it paints.
 * - So does a `decoration`, such as a dot or a progress bar. It holds nothing that could show a theme's colour.
 * - A `blank` is where an effect would have drawn something, such as a chart. It becomes a grey block.
 */
type Kind = "container" | "shape" | "decoration" | "blank";

interface Marks {
  kind: Kind;
  /** Whether it holds text that stays readable. */
  readable: boolean;
  /** Whether it has a background colour, which may stand for an invented status. */
  tinted: boolean;
  /** The same for a shadow, which is how a ring or a stripe is often drawn. */
  ringed: boolean;
  /** Whether it is one of the largest parts that hold no readable text. Each pulses as a whole. */
  pulse: boolean;
}

/** Up to this size an element is a badge or a button, whatever it holds. */
const MAX_SMALL_WIDTH = 240;
const MAX_SMALL_HEIGHT = 48;
/** An empty element that is lower or narrower than this is a rule or a scroll sentinel, and no chart. */
const MIN_BLANK_SIZE = 16;

const ALWAYS_CONTAINER = `td, th, skeleton-text, [data-skeleton-part], ${READABLE}`;
/** Cells, readable text, or a row of tabs or buttons. */
const LAYOUT_CONTENT = `td, th, ${READABLE}, [role=tab], button + button, a + a`;
/** A picture, a block of text or two pieces of text. */
const CARD_CONTENT = `img, :not(span)[data-skeleton-text], :scope :not(span, b, strong, skeleton-text) skeleton-bar, [data-skeleton-label] ~ [data-skeleton-label]`;
/** What the style sheet paints itself. */
const DRAWN = `skeleton-bar, [data-skeleton-text], ${BLOCK_CONTENT}, button, [style*="url("]`;

const isOrHolds = (element: Element, selector: string): boolean =>
  element.matches(selector) || element.querySelector(selector) !== null;

const isSmall = ({ offsetWidth, offsetHeight }: HTMLElement): boolean =>
  offsetHeight > 0 && offsetHeight <= MAX_SMALL_HEIGHT && offsetWidth <= MAX_SMALL_WIDTH;

/** An overlay, such as a button's ripple, is empty too, but takes no room of its own. */
const isBlank = (element: HTMLElement): boolean =>
  element.matches("[data-skeleton-effect-target]:not(td, th)") &&
  Math.min(element.offsetWidth, element.offsetHeight) >= MIN_BLANK_SIZE &&
  !isOrHolds(element, `${DRAWN}, ${READABLE}`) &&
  !["absolute", "fixed"].includes(getComputedStyle(element).position);

function kindOf(element: HTMLElement, { display }: CSSStyleDeclaration): Kind {
  if (isBlank(element)) return "blank";
  const isContainer =
    element.matches(ALWAYS_CONTAINER) ||
    // With no box of its own, it takes no filter.
    display === "contents" ||
    element.querySelector(LAYOUT_CONTENT) !== null ||
    (!isSmall(element) && element.querySelector(CARD_CONTENT) !== null) ||
    [...element.querySelectorAll<HTMLElement>("[data-skeleton-effect-target]")].some(isBlank);
  if (isContainer) return "container";
  return isOrHolds(element, DRAWN) ? "shape" : "decoration";
}

/** The marks of an element and of those in it. `mayPulse` is false inside a part that pulses. */
function marksOf(element: HTMLElement, mayPulse: boolean): [HTMLElement, Marks][] {
  if (!element.hasAttribute("data-skeleton-kind")) return [];
  const style = getComputedStyle(element);
  const kind = kindOf(element, style);
  const readable = isOrHolds(element, READABLE);
  const isPart = mayPulse && !readable && style.display !== "contents";
  // Once an element is marked, the style sheet has replaced the colour that it had.
  const isColoured = (mark: keyof Marks, value: string): boolean =>
    element.hasAttribute(`data-skeleton-${mark}`) ||
    (hasTint(value) && !element.closest("[data-skeleton-keep]"));
  const marks: Marks = {
    kind,
    readable,
    tinted: isColoured("tinted", style.backgroundColor + style.backgroundImage),
    ringed: isColoured("ringed", style.boxShadow),
    pulse: isPart && !element.hasAttribute("data-skeleton-still"),
  };
  const children = kind === "container" ? ([...element.children] as HTMLElement[]) : [];
  return [[element, marks], ...children.flatMap((child) => marksOf(child, mayPulse && !isPart))];
}

/** Says with attributes how the style sheet is to treat each element of some skeletons, given their top elements. */
export function classifyElements(roots: Iterable<HTMLElement>): void {
  // All are measured before any is marked, so that the page is laid out once.
  for (const [element, { kind, ...flags }] of [...roots].flatMap((root) => marksOf(root, true))) {
    if (element.dataset.skeletonKind !== kind) element.dataset.skeletonKind = kind;
    for (const [name, isSet] of Object.entries(flags))
      element.toggleAttribute(`data-skeleton-${name}`, isSet);
  }
}
