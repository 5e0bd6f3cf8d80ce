import { type Generator, moduleOf, REACT } from "../context.js";
import { pure, quote } from "../source/escape.js";
import { shortDoc } from "../source/operation-doc.js";
import { shapeOf } from "./shapes.js";

/** `components/<group>.ts`: each operation's skeleton and boundary. */
export const generateComponents: Generator = (context) => {
  for (const operation of context.api.operations) {
    const { names } = operation;
    const file = context.fileOf(operation, "components");
    const isRead = operation.kind === "read";
    const family = isRead ? "createQuery" : "createMutation";
    const hook = file.use(isRead ? names.suspenseHook : names.hook, moduleOf(operation, "hooks"));
    const skeleton = isRead
      ? pure(file.use("createReadSkeleton", REACT), file.use(names.query, moduleOf(operation, "queries")))
      : pure(
          file.use("createWriteSkeleton", REACT),
          file.use(names.fetcher, moduleOf(operation, "fetchers")),
          shapeOf(context, operation, file),
        );
    const boundary = pure(file.use(`${family}Boundary`, REACT), quote(names.boundary), hook, names.skeleton);
    const skeletonDoc = shortDoc(operation, "A skeleton", "It shows its children on placeholder data.");
    const boundaryDoc = isRead
      ? shortDoc(operation, "A Suspense and error boundary", "It shows a skeleton while the data loads.")
      : shortDoc(operation, "An error boundary", "A function child gets the mutation.");
    file.add(`${skeletonDoc}export const ${names.skeleton} = ${skeleton};`);
    file.add(`${boundaryDoc}export const ${names.boundary} = ${boundary};`);
  }
};
