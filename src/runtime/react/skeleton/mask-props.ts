export type Props = { [name: string]: unknown };

/** React hoists these into the document's head or runs them, out of the reach of any mask. */
export function escapesMask(tag: string, props: Props): boolean {
  return tag === "link" ? props.rel !== "stylesheet" : ["title", "meta", "base", "script"].includes(tag);
}

/** These hold no HTML that could be wrapped, so the style sheet alone hides what is in them. */
export const isOpaque = (tag: string): boolean =>
  ["svg", "math", "select", "option", "optgroup", "datalist", "textarea", "style", "noscript"].includes(tag);

/** An image that needs no request, with the proportions that the real one declares. */
function blankImage({ src, width, height }: Props): string {
  const sized = Number(width) > 0 && Number(height) > 0;
  if (!sized && typeof src === "string" && src.startsWith("data:")) return src;
  const size = sized ? `width='${Number(width)}' height='${Number(height)}'` : "width='1' height='1'";
  return `data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' ${size}/%3E`;
}

/** The props to replace so that an element loads nothing and submits nothing. None of them affects layout. */
export function disarm(tag: string, props: Props): Props {
  const none = undefined;
  switch (tag) {
    case "img":
      return { src: blankImage(props), srcSet: none };
    case "audio":
    case "embed":
    case "iframe":
    case "object":
    case "source":
    case "track":
    case "video":
      return { src: none, srcSet: none, srcDoc: none, data: none, poster: none };
    case "input":
    case "select":
    case "textarea":
      // No form has the empty id, so a form around the skeleton neither validates nor submits these.
      // A radio button would also uncheck a real one of the same name.
      return { form: "", ...(props.type === "radio" && { name: none }), src: none };
    default:
      return {};
  }
}
