// @vitest-environment happy-dom
import { act, cleanup, render, screen } from "@testing-library/react";
import { Component, createRef, Suspense, use, useState } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import {
  TrackedBoundary,
  TrackedElement,
  useBoundaryStack,
  useSuspenseOwner,
  useThrowIfSuspenseMissing,
  wrapSuspendableHook,
} from "../../src/runtime/react/index.js";

afterEach(() => {
  cleanup();
  vi.unstubAllEnvs();
});

/** A boundary as the build plugin leaves it. */
const Tracked = ({ id, kind = "suspense", component = Suspense, ...props }: any) => (
  <TrackedElement $boundary={{ id, kind, component }} {...props} />
);

class Catch extends Component<any> {
  override render() {
    return typeof this.props.children === "function" ? this.props.children("given") : this.props.children;
  }
}

const Nested = ({ children }: any) => (
  <Tracked id="outer" fallback="outer fallback">
    <Tracked id="errors" kind="error" component={Catch}>
      <Tracked id="inner" fallback="inner fallback">
        {children}
      </Tracked>
    </Tracked>
  </Tracked>
);

const Call = ({ hook }: any) => String(hook());
const raise = (thrown: unknown) => {
  throw thrown;
};

test.each([
  ["a thrown promise", raise],
  ["use()", use],
])("reports a suspension by %s, nearest Suspense boundary first", async (_name, wait: any) => {
  const onSuspense = vi.fn();
  let value: string | undefined;
  let resolve = () => {};
  const promise = new Promise<string>((done) => {
    resolve = () => done("ready");
  }).then((result) => (value = result));
  const useValue = wrapSuspendableHook(
    (_a: number, _b: string) => (wait === use ? use(promise) : (value ?? wait(promise))),
    onSuspense,
  );
  await act(async () =>
    render(
      <Nested>
        <Call hook={() => useValue(1, "b")} />
      </Nested>,
    ),
  );
  expect(document.body.textContent).toBe("inner fallback");
  expect(onSuspense).toHaveBeenCalledWith(["inner", "outer"], 1, "b");

  onSuspense.mockClear();
  await act(async () => resolve());
  await screen.findByText("ready");
  expect(onSuspense).not.toHaveBeenCalled();
});

test.each([
  new Error("Suspense failed"),
  "text",
  null,
  { message: "Suspense Exception: This is not a real error" },
])("passes on %o untouched", (error) => {
  const onSuspense = vi.fn();
  const broken = wrapSuspendableHook(() => raise(error), onSuspense);
  let caught: unknown = "nothing";
  const hook = () => {
    try {
      broken();
    } catch (thrown) {
      caught = thrown;
    }
  };
  renderToString(<Call hook={hook} />);
  expect(caught).toBe(error);
  expect(onSuspense).not.toHaveBeenCalled();
});

test("names the owner and the stack, and keeps the stack's identity", () => {
  const stacks: unknown[] = [];
  const hook = () => {
    stacks.push(useBoundaryStack());
    return useSuspenseOwner();
  };
  const page = () => (
    <Nested>
      <TrackedBoundary id="by hand" kind="error">
        <Call hook={hook} />
      </TrackedBoundary>
    </Nested>
  );
  render(page()).rerender(page());
  expect(document.body.textContent).toBe("inner");
  expect(stacks[0]).toEqual([
    ["outer", Suspense],
    ["errors", Catch],
    ["inner", Suspense],
    ["by hand", TrackedBoundary],
  ]);
  expect(stacks[1]).toBe(stacks[0]);
  expect(renderToString(<Call hook={hook} />)).toBe("null");
  expect(stacks[2]).toEqual([]);
});

test("a fallback belongs to the boundary further up", async () => {
  const never = new Promise(() => {});
  await act(async () =>
    render(
      <Nested>
        <Tracked id="own" fallback={<Call hook={useSuspenseOwner} />}>
          <Call hook={() => use(never)} />
        </Tracked>
      </Nested>,
    ),
  );
  expect(document.body.textContent).toBe("inner");
});

test("useThrowIfSuspenseMissing throws only in development, with no Suspense boundary, unless skipped", () => {
  const check = (skip?: boolean) => <Call hook={() => useThrowIfSuspenseMissing(skip) ?? "fine"} />;
  const underErrorBoundary = (
    <Tracked id="errors" kind="error" component={Catch}>
      {check()}
    </Tracked>
  );
  expect(() => renderToString(underErrorBoundary)).toThrow("no tracked Suspense boundary");
  expect(renderToString(check(true))).toBe("fine");
  expect(renderToString(<Nested>{check()}</Nested>)).toContain("fine");
  vi.stubEnv("NODE_ENV", "production");
  expect(renderToString(check())).toBe("fine");
});

test("a tracked element keeps its ref, its function child, and its state when the id changes", () => {
  const ref = createRef();
  let mounts = 0;
  const hook = () => useState(() => ++mounts)[0];
  const page = (id: string) => (
    <Tracked id={id} kind="error" component={Catch} ref={ref}>
      {(given: string) => <Call hook={() => `${given} ${hook()} ${useBoundaryStack()[0]?.[0]}`} />}
    </Tracked>
  );
  render(page("a:1")).rerender(page("a:2"));
  expect(document.body.textContent).toBe("given 1 a:2");
  expect(ref.current).toBeInstanceOf(Catch);
});
