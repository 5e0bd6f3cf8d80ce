import { type Entry, type Memory, storageKeyOf } from "./memory.js";

type Size = [width: number, height: number];

/** An image up to this width is taken for an avatar or an icon, until one has been seen. */
const WIDEST_SQUARE = 128;
const MAX_IMAGES = 50;

/** Lays an image out as if that were its own size, so the app's CSS scales it as it will the real one. */
function setIntrinsicSize({ style }: HTMLElement, size?: Size): void {
  style.aspectRatio = size?.join("/") ?? "";
  style.contain = size ? "size" : "";
  style.containIntrinsicSize = size ? `${size.join("px ")}px` : "";
}

/**
 * Gives the unsized images of a skeleton in `parent` the size that those in their places last had, for the first of
 * `owners` that had any, or else a guess. Returns what does the same for the real images until they load, and then notes their size.
 */
export function sizeImages(
  parent: Element,
  memory: Memory | undefined,
  owners: string[],
): (onNoted: () => void) => void {
  const entries = memory?.read();
  function unsized(
    inSkeleton: boolean,
  ): { image: HTMLImageElement; keys: string[]; size: Size | undefined }[] {
    const counts = new Map<string, number>();
    return [...parent.querySelectorAll("img")].slice(0, MAX_IMAGES).flatMap((image) => {
      const place = (counts.get(image.className) ?? 0) + 1;
      counts.set(image.className, place);
      if (!image.closest("[data-skeleton]") === inSkeleton || getComputedStyle(image).aspectRatio !== "auto")
        return [];
      const keys = owners.map((owner) => storageKeyOf(owner, image.className, place));
      return { image, keys, size: keys.map((key) => entries?.get(key) as Size).find(Array.isArray) };
    });
  }

  const drawn = unsized(true);
  for (const { image, keys, size = [16, image.width > WIDEST_SQUARE ? 9 : 16] as Size } of drawn) {
    setIntrinsicSize(image, size);
    // The real image keeps a guess too, or it would collapse until it has loaded. This copy is not stored.
    entries?.set(keys[0] as string, size);
  }

  return (onNoted) => {
    const loaded: Entry[] = [];
    const save = (): void => {
      if (!loaded.length) return;
      memory?.write(loaded.splice(0));
      onNoted();
    };
    for (const { image, keys, size } of drawn.length ? unsized(false) : []) {
      const note = (): void => {
        if (size) setIntrinsicSize(image);
        if (!image.naturalWidth || !image.isConnected) return;
        for (const key of keys) loaded.push([key, [image.naturalWidth, image.naturalHeight]]);
        // One write for all that load together.
        setTimeout(save);
      };
      // The browser draws an image with no height until it has loaded.
      if (size) setIntrinsicSize(image, size);
      if (image.complete) note();
      else for (const event of ["load", "error"]) image.addEventListener(event, note, { once: true });
    }
  };
}
