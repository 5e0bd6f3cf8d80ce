import type { Boundary } from "../../react/tracker/inspected.js";
import type { Row } from "../page/boundary-rows.js";

/** Boundaries that look the same in the tree, such as one for each card of a list. */
export type Group = [Row, ...Row[]];

type Branches = Map<string, { group: Group; below: Branches }>;

const inTreeOrder = (branches: Branches): Group[] =>
  [...branches.values()].flatMap(({ group, below }) => [group, ...inTreeOrder(below)]);

/** Joins the rows with the same name, source and first operation whose parents are in one group. Parents must come first. */
export function groupRows(rows: Row[]): Group[] {
  const top: Branches = new Map();
  const branchesBelow = new Map<Boundary | undefined, Branches>();
  for (const row of rows) {
    const siblings = branchesBelow.get(row.boundary.parent) ?? top;
    // The later operations depend on what has rendered so far, such as a skeleton of the boundaries below.
    const label = JSON.stringify([row.name, row.source, row.operations[0]]);
    const known = siblings.get(label);
    known?.group.push(row);
    const branch = known ?? { group: [row], below: new Map() };
    siblings.set(label, branch);
    branchesBelow.set(row.boundary, branch.below);
  }
  return inTreeOrder(top);
}
