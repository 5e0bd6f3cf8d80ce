import { type Entry, type SizeCache, storageKeyOf } from "./size-cache.js";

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
 * Gives a skeleton's unsized images the sizes that were stored for their places, under the first of `storageKeys` that
 * has any, or else a guess. The result is to be called once the content shows: it gives the real images those sizes
 * until they load, and then stores theirs.
 */
export function sizeImages(
  parent: Element,
  sizeCache: SizeCache | undefined,
  storageKeys: string[],
): (onStored: () => void) => void {
  const entries = sizeCache?.read();
  function findUnsized(
    inSkeleton: boolean,
  ): { image: HTMLImageElement; keys: string[]; size: Size | undefined }[] {
    const counts = new Map<string, number>();
    return [...parent.querySelectorAll("img")].slice(0, MAX_IMAGES).flatMap((image) => {
      const place = (counts.get(image.className) ?? 0) + 1;
      counts.set(image.className, place);
      if (!image.closest("[data-skeleton]") === inSkeleton || getComputedStyle(image).aspectRatio !== "auto")
        return [];
      const keys = storageKeys.map((key) => storageKeyOf(key, image.className, place));
      return { image, keys, size: keys.map((key) => entries?.get(key) as Size).find(Array.isArray) };
    });
  }

  const drawn = findUnsized(true);
  for (const { image, keys, size = [16, image.width > WIDEST_SQUARE ? 9 : 16] as Size } of drawn) {
    setIntrinsicSize(image, size);
    // The real image keeps a guess too, or it would collapse until it has loaded. This copy is not stored.
    entries?.set(keys[0] as string, size);
  }

  return (onStored) => {
    const loaded: Entry[] = [];
    const save = (): void => {
      if (!loaded.length) return;
      sizeCache?.write(loaded.splice(0));
      onStored();
    };
    for (const { image, keys, size } of drawn.length ? findUnsized(false) : []) {
      const onLoad = (): void => {
        if (size) setIntrinsicSize(image);
        if (!image.naturalWidth || !image.isConnected) return;
        for (const key of keys) loaded.push([key, [image.naturalWidth, image.naturalHeight]]);
        // One write for all that load together.
        setTimeout(save);
      };
      // The browser draws an image with no height until it has loaded.
      if (size) setIntrinsicSize(image, size);
      if (image.complete) onLoad();
      else for (const event of ["load", "error"]) image.addEventListener(event, onLoad, { once: true });
    }
  };
}
