"use client";
import { useReducer } from "react";

/** A number to use as a key, and a function that increments it and so renders the component again. */
export const useCounter = (): [count: number, increment: () => void] =>
  useReducer((count: number) => count + 1, 0);
