"use client";
// What the output of versions 0.1 and 0.2 imports, and today's does not.
import { supportOlderShapes } from "../placeholder/older-shapes.js";
import { createReadSkeleton, createWriteSkeleton } from "./skeleton/create-skeleton.js";

export const createQuerySkeleton: typeof createReadSkeleton = (...args) => {
  supportOlderShapes();
  return createReadSkeleton(...args);
};

export const createMutationSkeleton: typeof createWriteSkeleton = (...args) => {
  supportOlderShapes();
  return createWriteSkeleton(...args);
};
