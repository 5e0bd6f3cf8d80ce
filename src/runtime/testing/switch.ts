// On the global object, so that it holds for a runtime that a test loads anew, as after `jest.resetModules()`.
const KEY = "openapi-suspense:skeletons";

/** Whether skeletons are drawn from now on. Has no effect on a production build. */
export function setSkeletons(areDrawn: boolean): void {
  Reflect.set(globalThis, Symbol.for(KEY), areDrawn);
}

export const areSkeletonsOff = (): boolean => Reflect.get(globalThis, Symbol.for(KEY)) === false;
