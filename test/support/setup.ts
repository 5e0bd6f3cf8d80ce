// Testing Library gives up after a second, which a test can spend waiting for a core.
if (typeof document !== "undefined")
  (await import("@testing-library/react")).configure({ asyncUtilTimeout: 20_000 });

export {};
