// Components that note which of their effects run. `options` in the URL's hash choose the variant.
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import * as api from "generated-api";
import { BoundaryDefaults } from "openapi-suspense/react";
import * as React from "react";
import { forwardRef, memo, StrictMode, useEffect, useLayoutEffect, useState } from "react";
import { createRoot } from "react-dom/client";

const options = JSON.parse(decodeURIComponent(location.hash.slice(1)));
const ran = new Set<string>();
const note = (name: string) => void ran.add(name);
Object.assign(window, { ran });
api.client.configure({ baseUrl: "/api" });

/** React's internals, as they would be if the key that the mask looks for were another. */
if (options.unknownReact) {
  const { get } = Reflect;
  Reflect.get = (target, key, ...rest) =>
    /_INTERNALS_/.test(String(key)) ? undefined : get(target, key, ...rest);
}

function useNote(name: string) {
  useEffect(() => note(name));
}

function Plain() {
  const [renders, setRenders] = useState(1);
  useEffect(() => note("plain"));
  useLayoutEffect(() => {
    note("layout");
    setRenders(2);
  }, []);
  return <i>{renders}</i>;
}

const Memo = memo(function Memo() {
  useNote("memo");
  return null;
});

const Forwarded = forwardRef(function Forwarded(_props, _ref) {
  useNote("forwardRef");
  return null;
});

function Asking() {
  useNote("asking");
  api.useIsSkeleton();
  return <Memo />;
}

/** Still pending when `use` first sees it, so that React suspends and then resumes the component. */
const soon = Promise.resolve();

function Using() {
  React.use(soon);
  useNote("after use");
  return <u />;
}

function Nested() {
  useNote("nested");
  return null;
}

function Outside() {
  useNote("outside");
  return null;
}

function Page() {
  const { data } = api.useSuspenseGetPet({ pathParams: { id: 101 } });
  api.useAddPet();
  useEffect(() => {
    document.title = data.name;
  }, [data.name]);
  return (
    <section>
      <Plain />
      <Forwarded />
      <Asking />
      <React.Suspense>{"use" in React ? <Using /> : <u />}</React.Suspense>
      <api.ViewBoundary {...options.nested}>
        <Nested />
      </api.ViewBoundary>
    </section>
  );
}

createRoot(document.getElementById("root") as Element).render(
  <StrictMode>
    <QueryClientProvider client={new QueryClient()}>
      <BoundaryDefaults {...options.defaults}>
        <api.ViewBoundary {...options.props}>
          <Page />
        </api.ViewBoundary>
        <Outside />
      </BoundaryDefaults>
    </QueryClientProvider>
  </StrictMode>,
);
