"use client";
// What the output of versions 0.1 and 0.2 imports, and today's does not.
import { enableListGuess } from "../placeholder/guess-list.js";
import { createReadSkeleton, createWriteSkeleton } from "./skeleton/create-skeleton.js";

export const createQuerySkeleton: typeof createReadSkeleton = (...args) => {
  enableListGuess();
  return createReadSkeleton(...args);
};

export const createMutationSkeleton: typeof createWriteSkeleton = (...args) => {
  enableListGuess();
  return createWriteSkeleton(...args);
};
