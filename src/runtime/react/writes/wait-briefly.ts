const MAX_WAIT_MS = 2000;

/** Gives `undefined` instead of the result if that takes too long. */
export const waitBriefly = <T>(done: Promise<T>): Promise<T | undefined> =>
  new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), MAX_WAIT_MS);
    void done.then(resolve).then(() => clearTimeout(timer));
  });
