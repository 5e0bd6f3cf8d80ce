// A backslash at the end of a line keeps the line break out of the bundle.
// Nothing in the mask's rules moves or resizes a box. Its greys are translucent, so they suit any background.
export const IN_SKELETON = ":is([data-skeleton],[data-skeleton] *)";
const FIXED = "[data-skeleton-fixed]";
const MASKED = `${IN_SKELETON}:not(${FIXED})`;
const IMAGE = "img,[data-skeleton-part=image]";
const BACKGROUND_IMAGE = "[style*=url\\(]";
const CONTROL = "input,select,textarea";
/** Controls that are drawn as one block with their content hidden. Tabs and buttons with readable text are not. */
const SOLID_CONTROL =
  ":is(button,[role=progressbar],[role=combobox]):not([role=tab],:has([data-skeleton-fixed]))";
const BLOCK = `:is(${IMAGE},${CONTROL},${SOLID_CONTROL},svg,video,canvas,iframe,object,embed,[data-skeleton-mask]:empty)`;

/** Containers, which are not turned into a shape. One holds cells, a label or a row of tabs or buttons, or is not small and holds a picture, a block of text or two pieces of text. */
const LAYOUT =
  ":has(td,th,[role=tab],button+button,a+a,[data-skeleton-fixed]),:not([data-skeleton-size=small]):has(img,:not(span)[data-skeleton-text],:not(span,b,strong,skeleton-text) skeleton-bar,[data-skeleton-label]~[data-skeleton-label])";

/**
 * Any other element may be a badge, a switch or a progress bar. No selector can ask whether it has a background, so a
 * filter turns whatever it paints into one grey shape. An element with no box of its own takes no filter.
 * `invert(.5)` gives the same grey as `contrast(0)`, with which WebKitGTK paints the transparent parts white.
 */
const SHAPE = `${MASKED}:where(:not(td,th,skeleton-text,skeleton-bar,[data-skeleton-part],[style*=contents],.contents,${LAYOUT}))`;

/** A filter cannot paint a theme's colour. So with a theme, a shape that we draw into only loses its own. */
const THEMED_SHAPE = `${SHAPE}:where(${BLOCK},${BACKGROUND_IMAGE},[data-skeleton-text],:has(skeleton-bar,[data-skeleton-text],img,svg,button,${CONTROL}))`;

/**
 * The largest parts that hold no readable text, which are few. Each pulses as a whole, on the compositor.
 * A filter on them would be worked out in every frame. The pulse moves in steps too small to see, since a machine with
 * no GPU would else redraw it 60 times a second, with the CPU that the content needs. WebKit, which alone has
 * `hanging-punctuation`, composites only a smooth animation.
 */
const PULSING = `:where(${MASKED}:is([data-skeleton],${FIXED}>*,:has(${FIXED})>*):not(:has(${FIXED})))`;

/**
 * The rules that must beat the app's own. Each declaration in them is made important.
 * - Without `text-box`, as in Firefox, a bar is a background stripe of the same thickness.
 * - WebKit rejects a `text-decoration` shorthand that has a thickness, so the underline uses the longhands.
 * - A bar inside underlined text would double the grey, so it is transparent. In a shape, whose filter fades the
 *   underline, `--_solid` brings it back.
 */
const IMPORTANT_RULES = `\
${MASKED},${MASKED}::before,${MASKED}::after{-webkit-text-fill-color:#0000;-webkit-text-stroke-color:#0000;\
text-decoration-color:#0000;text-shadow:none;transition:none;forced-color-adjust:none;background-clip:border-box}\
${IN_SKELETON}:not([data-skeleton-keep],[data-skeleton-keep] *){border-color:var(--_skeleton)}\
${MASKED}::marker{color:var(--_skeleton)}\
${MASKED}::placeholder,${MASKED}::-webkit-calendar-picker-indicator{opacity:0}\
[data-skeleton-fixed][data-skeleton-fixed]{-webkit-text-fill-color:currentcolor;forced-color-adjust:auto}\
[data-skeleton] skeleton-bar{color:#0000;background:var(--_skeleton);border-radius:var(--_radius);padding-block:.05em;\
text-box:trim-both cap alphabetic;-webkit-box-decoration-break:clone;box-decoration-break:clone}\
@supports not (text-box:none){[data-skeleton] skeleton-bar{background:linear-gradient(var(--_skeleton) 0 0) 50%/100% .8em no-repeat;border-radius:min(var(--_radius)*2,.8em)/50%}}\
[data-skeleton-text][data-skeleton-text]{color:#0000;text-decoration-line:underline;text-decoration-thickness:.8em;\
text-decoration-color:var(--_skeleton);text-underline-offset:-.75em;text-decoration-skip-ink:none}\
[data-skeleton-text] [data-skeleton-text][data-skeleton-text],${SOLID_CONTROL}[data-skeleton-text]{text-decoration:none}\
[data-skeleton-text] skeleton-text skeleton-bar{--_skeleton:var(--_solid,#0000)}\
${SHAPE}{--_skeleton:gray;--_solid:gray;filter:invert(.5) opacity(var(--_alpha))}\
${SHAPE} *{filter:none}\
@container style(--skeleton-color){${THEMED_SHAPE}{--_skeleton:var(--skeleton-color);--_solid:#0000;filter:none}\
${THEMED_SHAPE},${THEMED_SHAPE} :where(:not(skeleton-bar)){background-color:#0000}}\
${MASKED}${BACKGROUND_IMAGE}{background:var(--_skeleton)}\
${MASKED}${BLOCK}{color:#0000;background-color:var(--_skeleton);border-color:#0000;box-shadow:none;resize:none;object-position:-9e4px}\
${MASKED}:is([type=range],[type=file],audio,svg *,${SOLID_CONTROL} *),[data-skeleton=waiting],[data-skeleton=waiting] *{visibility:hidden}\
[data-skeleton-size=none]{display:none}\
img${MASKED}{opacity:1}\
@media (prefers-reduced-motion){${IN_SKELETON}{animation-duration:0s;animation-delay:0s}}`;

export const STYLES: string = `${IMPORTANT_RULES.replace(/;|}+/g, "!important$&")}\
[data-skeleton]{--_alpha:.22;--_skeleton:var(--skeleton-color,rgb(128 128 128/var(--_alpha)));--_radius:var(--skeleton-radius,.25em)}\
@media (prefers-color-scheme:dark){[data-skeleton]{--_alpha:.32}}\
:is(skeleton-text,skeleton-bar):not(#_){all:unset}\
:where(${MASKED}${BLOCK}){clip-path:inset(0 round var(--_radius))}\
:where(button+button${MASKED}){clip-path:inset(0 0 0 4px round var(--_radius))}\
td${MASKED}[data-skeleton-label]{filter:var(--skeleton-color,grayscale(1))}\
${PULSING}:where(:not([data-skeleton-still],[data-skeleton-size=none])),skeleton-text${PULSING}:not(#_){\
animation:skeleton-pulse var(--skeleton-duration,1.6s) var(--_ease,steps(8)) infinite}\
@supports (hanging-punctuation:none){[data-skeleton]{--_ease:ease}}\
@keyframes skeleton-pulse{0%,to{opacity:1}50%{opacity:var(--skeleton-shimmer,.45)}}\
[data-skeleton-part]{display:block;min-width:0}\
[data-skeleton-part=card]{display:grid;gap:.6em;align-content:start;padding:1em;border:1px solid var(--_skeleton);border-radius:calc(var(--_radius)*3)}\
[data-skeleton-part=row]{display:flex;gap:.9em;align-items:center;padding-block:.6em}\
[data-skeleton-part=field]{display:grid;grid-template-columns:minmax(0,8em) minmax(0,1fr);gap:1em}\
[data-skeleton-part=title]{font-size:1.2em}\
[data-skeleton-part=line],[data-skeleton-part=title]{overflow:hidden;white-space:nowrap}\
[data-skeleton-part=image]{flex:none;width:2.75em;height:2.75em;border-radius:calc(var(--_radius)*2)}\
[data-skeleton-part=card] [data-skeleton-part=image]{width:auto;height:10em}\
[data-boundary-error]{display:flex;flex-wrap:wrap;gap:.5em 1em;align-items:center;grid-column:1/-1;padding:.75em 1em;\
border:1px solid rgb(225 70 70/.45);border-radius:.5em;background:rgb(225 70 70/.08);white-space:pre-line}\
[data-boundary-error] button{margin-inline-start:auto;padding:.35em .9em;border:1px solid;border-radius:.4em;\
background:none;color:inherit;font:inherit;cursor:pointer}\
`;
