import type { Parameter, Style } from "../types.js";

// Swagger 2 allows these in paths and headers too.
const DELIMITED = ["spaceDelimited", "pipeDelimited", "tabDelimited"] as const;

/** The styles of each location, its default first. */
export const STYLES: { [Location in Parameter["in"]]: [Style, ...Style[]] } = {
  path: ["simple", "label", "matrix", ...DELIMITED],
  query: ["form", "deepObject", ...DELIMITED],
  querystring: ["form"],
  header: ["simple", ...DELIMITED],
  cookie: ["form", "cookie"],
};

/** A declared style, if it is one that the location has. */
export const styleIn = (location: Parameter["in"], style: unknown): Style | undefined =>
  STYLES[location].find((each) => each === style);
