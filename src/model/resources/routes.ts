// The API's paths as a tree.
import type { Operation } from "../types.js";
import { API_ROOT, CURRENT_USER } from "./vocabulary.js";

/** One step of the paths. `/v1/pets/{id}`, `/v2/pets/{petId}.json` and `/pets({id})` all lead to the same route. */
export interface Route {
  /** The step with its parameter names left out: `pets` or `{}`. */
  name: string;
  /** Whether the step has a parameter. */
  isItem: boolean;
  /** Whether the API's resources start here: `/`, `/api`, `/v1`. */
  isRoot: boolean;
  parent: Route | undefined;
  children: Map<string, Route>;
  /** The first child that has a parameter. */
  item: Route | undefined;
  reads: Operation[];
  writes: Operation[];
  /** Each spelling of the path up to here among the reads at and below it, with that read's `parameterRoutes`. */
  prefixes: Map<string, Route[]>;
}

/** Where an operation stands in the tree. */
export interface Location {
  route: Route;
  /** Its path with one step for each route, and with its version. */
  steps: string[];
  version: string | undefined;
  /** The route of each path parameter. Parameters of two operations that have the same route take the same value. */
  parameterRoutes: Route[];
}

export const PATH_PARAMETER = /{[^}]*}/g;

export const withoutParameterNames = (path: string): string =>
  path.includes("{") ? path.replace(PATH_PARAMETER, "{}") : path;

/** A path's segments with no file extension. A custom verb (`:archive`) or fixed query counts as one more. */
export const splitPath = (path: string): string[] =>
  path
    .replace(/\.(?:json|xml|{format})(?=$|\?)/, "")
    .split(/\/|(?<!\/)(?=:[A-Za-z]+$)|(?=\?)/)
    .filter(Boolean);

/** Expands a parameter that spans several segments: `{name=shelves/*}` gives `shelves/{shelves}`. */
export const expandResourceNames = (path: string, { parameters }: Operation): string =>
  path.replace(PATH_PARAMETER, (placeholder) => {
    const form = parameters.find(({ key, segments }) => segments && `{${key}}` === placeholder)?.segments;
    return form && /^[\w-]+\/\*(\/[\w-]+\/\*)*(\/[\w-]+)?$/.test(form)
      ? form.replace(/([\w-]+)\/\*/g, "$1/{$1}")
      : placeholder;
  });

/** OData's `Products({Id})` is two steps, and a resource name is several. */
const stepsIn = (segment: string, operation: Operation): string[] =>
  segment.includes("{")
    ? expandResourceNames(segment, operation)
        .replace(/(?<=.)\((?:\w+=)?'?({[^}]+})'?\)/g, "/$1")
        .split("/")
    : [segment];

/** A bare number or word is a version only where it cannot be a resource: `/api/2`, `/beta`. */
const isVersion = (step: string, before: string): boolean =>
  /^(v\d[\w.-]*|\d+(\.\d+)+|\d{4}-\d\d(-\d\d)?)$/i.test(step) ||
  (before === "api" && /^\d+$/.test(step)) ||
  (/^(api)?$/.test(before) && /^(alpha|beta|latest)$/.test(step));

/** `/users/me`, `/me` or `/account`. */
export const isCurrentUser = ({ name, parent, item }: Route): boolean =>
  CURRENT_USER.test(name) ||
  (!!parent &&
    (parent.isRoot || /^users$/i.test(parent.name)) &&
    !item &&
    /^(user|account|profile)$/.test(name));

/** `/pets` for `/pets/{id}`, and `/repos` for `/repos/{owner}/{repo}`. Any other route is its own. */
export const collectionOf = (route: Route): Route =>
  route.isItem ? collectionOf(route.parent as Route) : route;

export function createRoute(name: string, parent?: Route): Route {
  const route: Route = {
    name,
    isItem: name.includes("{"),
    isRoot: API_ROOT.test(name),
    parent,
    children: new Map(),
    item: undefined,
    reads: [],
    writes: [],
    prefixes: new Map(),
  };
  parent?.children.set(name, route);
  if (parent && route.isItem) parent.item ??= route;
  return route;
}

/** Adds an operation to the tree at `root`. */
export function addToTree(operation: Operation, root: Route): Location {
  const isRead = operation.kind === "read";
  const steps: string[] = [];
  const parameterRoutes: Route[] = [];
  let version: string | undefined;
  let route = root;
  let prefix = "";
  for (const segment of splitPath(operation.path)) {
    for (const step of stepsIn(segment, operation)) {
      const name = withoutParameterNames(step);
      steps.push(step);
      const isVersionStep = isVersion(name, route.name);
      if (isVersionStep) version ??= name;
      if (isVersionStep && parameterRoutes.length === 0) route.isRoot = true;
      else route = route.children.get(name) ?? createRoute(name, route);
    }
    for (let count = segment.split("{").length; count > 1; count--) parameterRoutes.push(route);
    prefix += `/${withoutParameterNames(segment)}`;
    if (isRead) route.prefixes.set(prefix, parameterRoutes);
  }
  (isRead ? route.reads : route.writes).push(operation);
  return { route, steps, version, parameterRoutes };
}
