import { keyOf, type Memory } from "./memory.js";

type Size = [width: number, height: number];

/** An image up to this width is taken for an avatar or an icon, until one has been seen. */
const WIDEST_SQUARE = 128;
const MOST_IMAGES = 50;

/**
 * Gives the unsized images in `parent` the size that those in their place last had: a skeleton's images, and then
 * the real ones until they have loaded, as the browser would draw them with no height. Real images are left
 * alone without `onLoad`.
 */
export function sizeImages(
  parent: Element,
  memory: Memory | undefined,
  owners: string[],
  onLoad?: () => void,
): void {
  const entries = memory?.read();
  const counts = new Map<string, number>();
  for (const image of [...parent.querySelectorAll("img")].slice(0, MOST_IMAGES)) {
    const { className, style } = image;
    const place = (counts.get(className) ?? 0) + 1;
    counts.set(className, place);
    if (getComputedStyle(image).aspectRatio !== "auto") continue;
    const keys = owners.map((owner) => keyOf(owner, className, place));
    const size = keys.map((key) => entries?.get(key) as Size | undefined).find(Array.isArray);
    const hold = (given?: Size): unknown =>
      Object.assign(style, {
        aspectRatio: given?.join("/") ?? "",
        contain: given ? "size" : "",
        containIntrinsicSize: given ? `${given.join("px ")}px` : "",
      });
    const note = (): void => {
      if (size) hold();
      const { naturalWidth, naturalHeight } = image;
      if (!naturalWidth || !image.isConnected) return;
      memory?.write(keys.map((key) => [key, [naturalWidth, naturalHeight]]));
      onLoad?.();
    };
    if (image.closest("[data-skeleton]")) {
      if (size) hold(size);
      else if (image.width <= WIDEST_SQUARE) style.aspectRatio = "1";
    } else if (onLoad) {
      if (size) hold(size);
      if (image.complete) note();
      else for (const event of ["load", "error"]) image.addEventListener(event, note, { once: true });
    }
  }
}
