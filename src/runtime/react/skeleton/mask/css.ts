// The mask's style sheet. It leaves the view's layout as it is, and its greys are translucent, to suit any background.
// It uses no `:has()`: `tree.tsx` marks text as it renders, and `classify.ts` marks the rest before the paint.

/** Text that stays readable. */
export const READABLE = "[data-skeleton-fixed]";
/** What is drawn as one block, whatever it shows. */
export const BLOCK_CONTENT = "img, svg, video, canvas, iframe, object, embed, input, select, textarea";

const IN_SKELETON = ":is([data-skeleton], [data-skeleton] *)";
const MASKED = `${IN_SKELETON}:not(${READABLE})`;
/** A control that is one block, with its content hidden. Tabs and buttons with readable text are not. */
const SOLID_CONTROL =
  ":is(button, [role=progressbar], [role=combobox]):not([role=tab], [data-skeleton-readable])";
const BLOCK = `:is(${BLOCK_CONTENT}, ${SOLID_CONTROL}, [data-skeleton-part=image], [data-skeleton-mask]:empty, [data-skeleton-kind=blank])`;

/** Nothing has classified server HTML. There each top element pulses, and the innermost elements are the shapes. */
const SERVER_ROOT = `[data-skeleton]:not([data-skeleton-kind], ${READABLE})`;
const SERVER_SHAPE = `:is([data-skeleton-label], [data-skeleton-text], :empty, ${BLOCK}):not([data-skeleton-kind], td, th, skeleton-bar, [data-skeleton-part])`;
const SHAPE = `${MASKED}:where([data-skeleton-kind=shape], ${SERVER_SHAPE})`;
const DECORATION = `${MASKED}:where([data-skeleton-kind=decoration])`;

const VARIABLES = `
[data-skeleton] {
  --_alpha: .22;
  --_skeleton: var(--skeleton-color, rgb(128 128 128 / var(--_alpha)));
  --_radius: var(--skeleton-radius, .25em);
}
@media (prefers-color-scheme: dark) {
  [data-skeleton] { --_alpha: .32; }
}`;

/** The doubled attributes in this sheet, and `:not(#_)`, only raise a selector's specificity. */
const HIDDEN_VALUES = `
${MASKED}, ${MASKED}::before, ${MASKED}::after {
  -webkit-text-fill-color: transparent !important;
  -webkit-text-stroke-color: transparent !important;
  text-decoration-color: transparent !important;
  text-shadow: none !important;
  transition: none !important;
  forced-color-adjust: none !important;
  background-clip: border-box !important;
}
${READABLE}${READABLE} {
  -webkit-text-fill-color: currentcolor !important;
  forced-color-adjust: auto !important;
}
${IN_SKELETON}:not([data-skeleton-keep], [data-skeleton-keep] *) {
  border-color: var(--_skeleton) !important;
  outline-color: var(--_skeleton) !important;
}
${MASKED}::marker { color: var(--_skeleton) !important; }
${MASKED}::placeholder, ${MASKED}::-webkit-calendar-picker-indicator { opacity: 0 !important; }
${MASKED}:is([type=range], [type=file], audio, svg *, ${SOLID_CONTROL} *, [data-skeleton-kind=blank] *),
[data-skeleton=waiting], [data-skeleton=waiting] * { visibility: hidden !important; }
[data-skeleton-kind=unseen] { display: none !important; }`;

/** Text that is alone in its element gets a bar. Without `text-box`, as in Firefox, that is a stripe as thick. */
const BARS = `
:is(skeleton-text, skeleton-bar):not(#_) { all: unset; }
[data-skeleton] skeleton-bar {
  color: transparent !important;
  background: var(--_skeleton) !important;
  border-radius: var(--_radius) !important;
  padding-block: .05em !important;
  text-box: trim-both cap alphabetic !important;
  -webkit-box-decoration-break: clone !important;
  box-decoration-break: clone !important;
}
@supports not (text-box: none) {
  [data-skeleton] skeleton-bar {
    background: linear-gradient(var(--_skeleton) 0 0) 50% / 100% .8em no-repeat !important;
    border-radius: min(var(--_radius) * 2, .8em) / 50% !important;
  }
}`;

/**
 * Text beside other elements gets a thick underline, in longhands since WebKit rejects a shorthand with a thickness.
 * A bar inside it would double the grey, so it is transparent, unless a shape's filter fades the underline.
 */
const UNDERLINES = `
[data-skeleton-text][data-skeleton-text] {
  color: transparent !important;
  text-decoration-line: underline !important;
  text-decoration-thickness: .8em !important;
  text-decoration-color: var(--_skeleton) !important;
  text-underline-offset: -.75em !important;
  text-decoration-skip-ink: none !important;
}
[data-skeleton-text] [data-skeleton-text][data-skeleton-text],
${SOLID_CONTROL}[data-skeleton-text] { text-decoration: none !important; }
[data-skeleton-text] skeleton-text skeleton-bar { --_skeleton: var(--_in-shape, transparent) !important; }`;

/**
 * A filter turns whatever a shape paints into one grey. `invert(.5)` does what `contrast(0)` would, with which WebKitGTK
 * paints the transparent parts white. No filter can paint a theme's colour, so with a theme a shape only loses its own.
 */
const SHAPES = `
${SERVER_ROOT} { filter: var(--skeleton-color, grayscale(1)); }
${SHAPE}, ${DECORATION} {
  --_skeleton: gray !important;
  --_in-shape: gray !important;
  filter: invert(.5) opacity(var(--_alpha)) !important;
}
${SHAPE} *, ${DECORATION} * { filter: none !important; }
[data-skeleton-tinted][data-skeleton-tinted] { background: var(--_skeleton) !important; }
[data-skeleton-tinted][data-skeleton-kind=container] {
  background: color-mix(in srgb, var(--_skeleton) 40%, transparent) !important;
}
[data-skeleton-tinted]${READABLE}, [data-skeleton-tinted] ${READABLE} { color: gray !important; }
[data-skeleton-ringed] { box-shadow: none !important; }
${MASKED}[data-skeleton-kind=container]::before,
${MASKED}[data-skeleton-kind=container]::after { filter: invert(.5) opacity(var(--_alpha)); }
@container style(--skeleton-color) {
  ${SHAPE} {
    --_skeleton: var(--skeleton-color) !important;
    --_in-shape: transparent !important;
    filter: none !important;
  }
  ${SHAPE}, ${SHAPE} :where(:not(skeleton-bar)) { background-color: transparent !important; }
}`;

/** A canvas that still has HTML's default size. The effect that would have fitted it to its parent was skipped. */
const UNSIZED_CANVAS = `canvas${MASKED}:only-child:is(:not([width], [height]), [width="300"][height="150"])`;

/** `object-position` moves a picture out of its box. */
const BLOCKS = `
${MASKED}[style*="url("] { background: var(--_skeleton) !important; }
${MASKED}${BLOCK} {
  color: transparent !important;
  background-color: var(--_skeleton) !important;
  border-color: transparent !important;
  box-shadow: none !important;
  resize: none !important;
  object-position: -90000px !important;
}
img${MASKED} { opacity: 1 !important; }
:where(${UNSIZED_CANVAS}) { display: block; width: 100%; max-height: 100%; }
:where(${MASKED}${BLOCK}) { clip-path: inset(0 round var(--_radius)); }
:where(button + button${MASKED}) { clip-path: inset(0 0 0 4px round var(--_radius)); }`;

/**
 * The pulse moves in steps too small to see, since a machine with no GPU would else redraw it 60 times a second, with the
 * CPU that the content needs. WebKit, which alone has `hanging-punctuation`, composites only a smooth animation.
 */
const PULSE = `
:where([data-skeleton-pulse], ${SERVER_ROOT}), skeleton-text[data-skeleton-pulse]:not(#_) {
  animation: skeleton-pulse var(--skeleton-duration, 1.6s) var(--_easing, steps(8)) infinite;
}
@supports (hanging-punctuation: none) {
  [data-skeleton] { --_easing: ease; }
}
@keyframes skeleton-pulse {
  0%, 100% { opacity: 1; }
  50% { opacity: var(--skeleton-shimmer, .45); }
}
@media (prefers-reduced-motion) {
  ${IN_SKELETON} { animation-duration: 0s !important; animation-delay: 0s !important; }
}`;

const SCHEMA_SKELETON = `
[data-skeleton-part] { display: block; min-width: 0; }
[data-skeleton-part=card] {
  display: grid;
  gap: .6em;
  align-content: start;
  padding: 1em;
  border: 1px solid var(--_skeleton);
  border-radius: calc(var(--_radius) * 3);
}
[data-skeleton-part=row] { display: flex; gap: .9em; align-items: center; padding-block: .6em; }
[data-skeleton-part=field] { display: grid; grid-template-columns: minmax(0, 8em) minmax(0, 1fr); gap: 1em; }
[data-skeleton-part=title] { font-size: 1.2em; }
[data-skeleton-part=line], [data-skeleton-part=title] { overflow: hidden; white-space: nowrap; }
[data-skeleton-part=image] { flex: none; width: 2.75em; height: 2.75em; border-radius: calc(var(--_radius) * 2); }
[data-skeleton-part=card] [data-skeleton-part=image] { width: auto; height: 10em; }`;

const ERROR_VIEW = `
[data-boundary-error] {
  display: flex;
  flex-wrap: wrap;
  gap: .5em 1em;
  align-items: center;
  grid-column: 1 / -1;
  padding: .75em 1em;
  white-space: pre-line;
  border: 1px solid rgb(225 70 70 / .45);
  border-radius: .5em;
  background: rgb(225 70 70 / .08);
  white-space: pre-line;
}
[data-boundary-error] button {
  margin-inline-start: auto;
  padding: .35em .9em;
  border: 1px solid;
  border-radius: .4em;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}`;

export const STYLES: string =
  VARIABLES + HIDDEN_VALUES + BARS + UNDERLINES + SHAPES + BLOCKS + PULSE + SCHEMA_SKELETON + ERROR_VIEW;
