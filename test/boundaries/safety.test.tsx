// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: each test runs once, and has its components beside it
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { act, render } from "@testing-library/react";
import { useIsSkeleton } from "openapi-suspense/react";
import { createContext, memo, useContext, useEffect, useLayoutEffect, useState } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { api, id, server, show } from "./dom.js";

const Pet = (props) => <api.GetPetBoundary variables={id(101)} {...props} />;

describe("a store above the boundary", () => {
  test.each(["initialValue", "initialValues", "defaultValue", "defaultValues", "defaultChecked"])(
    "gets only real data through %s",
    async (name) => {
      const seen = new Set();
      const Field = memo((props) => void seen.add(props[name]));
      await show(<Pet>{({ data }) => <Field {...{ [name]: data.id }} />}</Pet>);
      await server.respond();
      expect([...seen]).toEqual([undefined, 101]);
    },
  );

  test("reads only real controls through its refs", async () => {
    const seen = new Set();
    const register = (name) => ({
      name,
      onChange() {},
      ref: (control) => void (control && seen.add(control.value)),
    });
    const Notes = (props) => <textarea {...props} />;
    const Field = ({ inputRef, value, defaultValue }) => (
      <textarea ref={inputRef} value={value} defaultValue={defaultValue} />
    );
    const view = ({ data }) => (
      <>
        <Field defaultValue={data.name} inputRef={register("name").ref} />
        <input defaultValue={data.name} ref={register("name").ref} />
        <input type="hidden" value={data.id} {...register("id")} />
        <Notes value={data.status} {...register("status")} />
      </>
    );
    await show(<Pet>{view}</Pet>);
    await server.respond();
    expect([...seen]).toEqual(["Pumpernickel", "101", "sold"]);
  });
});

test("a default that is the view's own, or that stays in the skeleton, is passed on", async () => {
  const Tabs = ({ defaultValue }) => <p>{defaultValue ?? "none"}</p>;
  const OwnForm = ({ initialValues, children }) => children(initialValues);
  const view = ({ data }) => (
    <>
      <Tabs defaultValue="tab-1">panels</Tabs>
      <Tabs defaultValue={data.status}>panels</Tabs>
      <OwnForm initialValues={data}>{(values) => <p>{values.status}</p>}</OwnForm>
    </>
  );
  const { masked } = await show(<Pet>{view}</Pet>);
  expect(masked().map((each) => each.textContent)).toEqual(["tab-1", "none", "available"]);
});

test("a child that registers with its parent at each render comes to rest", async () => {
  const Register = createContext((_: object) => {});
  function Parent({ children }) {
    const [, register] = useState({});
    return <Register.Provider value={register}>{children}</Register.Provider>;
  }
  function Child(props) {
    const register = useContext(Register);
    useLayoutEffect(() => register(props));
    return <b>{props.name}</b>;
  }
  const view = ({ data }) => (
    <Parent>
      <label htmlFor="name">
        <Child name={data.name} defaultValue={data.name} />
      </label>
    </Parent>
  );
  const { masked } = await show(<Pet>{view}</Pet>);
  expect(masked("label")).toHaveLength(1);
});

describe("the content shows although", () => {
  const fail = () => {
    throw new Error("A fault of the skeleton");
  };
  const cleansUpWith = (useSomeEffect) =>
    function Faulty() {
      const isSkeleton = useIsSkeleton();
      // Only once the data has come, and not in StrictMode's rehearsal.
      useSomeEffect(() => () => void (isSkeleton && server.waiting.length === 0 && fail()), []);
      return null;
    };
  const FailsInSkeleton = () => (useIsSkeleton() ? fail() : null);

  test.each([
    ["the view throws", {}, FailsInSkeleton],
    ["an effect's clean-up throws", {}, cleansUpWith(useEffect)],
    ["a layout effect's clean-up throws", {}, cleansUpWith(useLayoutEffect)],
    ["the placeholder function throws", { placeholder: fail }, () => null],
    ["the app's own skeleton throws", { skeleton: <Broken /> }, () => null],
  ])("%s", async (_, props, Part) => {
    const onError = vi.fn();
    const view = ({ data }) => (
      <p>
        {data.name}
        <Part />
      </p>
    );
    const { container } = await show(
      <Pet {...props} onError={onError}>
        {view}
      </Pet>,
    );
    await server.respond();
    expect(container.textContent).toBe("Pumpernickel");
    expect(onError).not.toHaveBeenCalled();
    expect(server.requests).toEqual(["/pets/101"]);
  });

  test("a clean-up throws in the skeleton that a clientOnly boundary was hydrated with", async () => {
    const cleanUp = vi.fn().mockImplementationOnce(fail);
    const Part = () => void useLayoutEffect(() => cleanUp, []);
    const page = (
      <QueryClientProvider client={new QueryClient()}>
        <Pet clientOnly>
          {({ data }) => (
            <p>
              {data.name}
              <Part />
            </p>
          )}
        </Pet>
      </QueryClientProvider>
    );
    const container = Object.assign(document.createElement("div"), { innerHTML: renderToString(page) });
    await act(async () => render(page, { container, hydrate: true, onCaughtError: () => {} }));
    expect(cleanUp.mock.results[0].type).toBe("throw");
    await server.respond();
    expect(container.querySelector("p")?.textContent).toBe("Pumpernickel");
  });

  function Broken() {
    return fail();
  }
});

test("a fault of the content itself is still an error", async () => {
  function Faulty() {
    const isSkeleton = useIsSkeleton();
    useLayoutEffect(() => {
      if (!isSkeleton) throw new Error("A fault of the content");
    });
    return null;
  }
  const { container } = await show(
    <Pet errorFallback={({ error }) => error.message}>{() => <Faulty />}</Pet>,
  );
  await server.respond();
  expect(container.textContent).toBe("A fault of the content");
});
