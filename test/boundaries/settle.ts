import { act } from "@testing-library/react";

/** Lets requests, TanStack's notifications and React's renders run their course. */
export async function settle() {
  for (let turn = 0; turn < 4; turn++) await act(() => new Promise((resolve) => setTimeout(resolve)));
}
