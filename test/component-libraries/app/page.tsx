// What the screens of every library share.
import { GetUserBoundary, ListUsersBoundary, useUpdateUser } from "generated-api";
import { useIsSkeleton } from "openapi-suspense/react";
import { useLayoutEffect } from "react";

const query = new URLSearchParams(location.search);
export const library = query.get("library") as string;
export const settings = JSON.parse(query.get("settings") as string);
if (settings.placeholder)
  settings.props = { ...settings.props, placeholder: new Function(`return ${settings.placeholder}`)() };
export const isDark = matchMedia("(prefers-color-scheme: dark)").matches;

const times: Record<string, number> = {};
let start = 0;
export function startClock() {
  Object.assign(window, { times });
  start = performance.now();
}
export function mark(name: string) {
  times[name] ??= performance.now() - start;
}

function MarkContent() {
  const isSkeleton = useIsSkeleton();
  useLayoutEffect(() => {
    if (!isSkeleton) requestAnimationFrame(() => setTimeout(() => mark("content")));
  }, [isSkeleton]);
  return null;
}

const viewOf =
  (render: any) =>
  ({ data }: any) => (
    <>
      {render(data)}
      <MarkContent />
    </>
  );

const pathParams = { id: 101 };

export const WithUsers = ({ children }: any) => (
  <ListUsersBoundary variables={{ queryParams: { limit: settings.limit ?? 25 } }} {...settings.props}>
    {viewOf(children)}
  </ListUsersBoundary>
);

export const WithUser = ({ children, ...props }: any) => (
  <GetUserBoundary variables={{ pathParams }} {...props} {...settings.props}>
    {viewOf(children)}
  </GetUserBoundary>
);

export function useSave() {
  const { mutate } = useUpdateUser();
  return (body: any) => mutate({ pathParams, body }, { onError: (error) => console.error(error.message) });
}

export const ROLES = ["admin", "editor", "viewer"];
export const avatarOf = (user: any) => `/images/avatar-${user.id}.svg`;
export const dayOf = (date: string) =>
  new Date(date).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" });
/** Throws on a value that is no code. */
export const originOf = ({ country, language }: any) =>
  `${new Intl.DisplayNames("en", { type: "region" }).of(country)}, speaks ${new Intl.DisplayNames("en", { type: "language" }).of(language)}`;
