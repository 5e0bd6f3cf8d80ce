/** In OKLCH, where the palest status colours have a chroma of about 0.013, and off-whites less. */
const MAX_GREY_CHROMA = 0.01;
/** The surfaces of a dark theme are often bluish, up to this chroma. */
const MAX_DARK_GREY_CHROMA = 0.05;
const MAX_DARK_LIGHTNESS = 0.4;

/** A colour as a computed style writes it, such as `rgb(0, 0, 0)` or `oklch(0.5 0.1 20)`. */
const COLOUR = /(rgba?|(ok)?l(ab|ch)|color)\([^()]*\)/g;

const colourful = /* @__PURE__ */ new Map<string, boolean>();

/** Has the browser convert a colour, which can be in any colour space. */
function toOklch(colour: string): number[] {
  const probe = document.head.appendChild(document.createElement("template"));
  probe.style.color = `color-mix(in oklch, ${colour}, ${colour})`;
  const parts = /^oklch\((.*)\)/.exec(getComputedStyle(probe).color)?.[1]?.split(" ") ?? [];
  probe.remove();
  return parts.map(Number);
}

function isColourful(colour: string): boolean {
  if (!colourful.has(colour)) {
    const [lightness = 0, chroma = 0] = toOklch(colour);
    colourful.set(colour, chroma > (lightness < MAX_DARK_LIGHTNESS ? MAX_DARK_GREY_CHROMA : MAX_GREY_CHROMA));
  }
  return colourful.get(colour) as boolean;
}

/** Whether a computed value, such as a background or a shadow, has a colour that is not the grey of a surface. */
export const hasTint = (value: string): boolean => value.match(COLOUR)?.some(isColourful) ?? false;
