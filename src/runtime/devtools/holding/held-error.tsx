import { ErrorBoundary } from "@suspensive/react";
import { Component, type ReactNode, useState } from "react";
import { ApiError } from "../../client/errors/api-error.js";
import { renderError } from "../../react/boundary/errors/query-error-boundary.js";
import type { ErrorFallbackProps } from "../../react/boundary/types.js";
import type { Boundary } from "../../react/tracker/inspected.js";
import { loadingPropsOf } from "../page/loading-props.js";
import { useDetachedContent } from "./detach-content.js";

interface HeldErrorProps {
  boundary: Boundary;
  reset(): void;
}

const MESSAGE = "Held in its error state by the devtools";

/** Renders the error view directly, so a held error ignores `shouldCatch` and calls no `onError`. */
function View({ boundary, ...caught }: HeldErrorProps & ErrorFallbackProps<Error>): ReactNode {
  return renderError(caught, loadingPropsOf(boundary)?.props ?? {});
}

function Throw({ error }: { error: Error }): never {
  throw error;
}

/** Unlike Suspensive's boundary, this also catches the errors of Suspensive's hooks. */
class Attempt extends Component<{ otherwise: ReactNode; children: ReactNode }, { hasFailed?: true }> {
  static getDerivedStateFromError(): { hasFailed: true } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state?.hasFailed ? this.props.otherwise : this.props.children;
  }
}

/** The boundary's own error view. Nothing is thrown, so neither `onError` nor an error reporter hears of it. */
export function HeldError({ boundary, reset }: HeldErrorProps): ReactNode {
  useDetachedContent(boundary);
  const [error] = useState(() => new ApiError({ status: 500, body: { message: MESSAGE }, message: MESSAGE }));
  const view = <View {...{ boundary, error, reset }} />;
  // A view that reads its error with Suspensive's hook needs one that was really caught.
  const caught = (
    <Attempt otherwise={null}>
      <ErrorBoundary fallback={view} onReset={reset}>
        <Throw error={error} />
      </ErrorBoundary>
    </Attempt>
  );
  return <Attempt otherwise={caught}>{view}</Attempt>;
}
