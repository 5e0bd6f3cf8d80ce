"use client";
import { ErrorBoundary } from "@suspensive/react";
import { Component, type ReactNode, Suspense, type SuspenseProps, useEffect } from "react";

/** Runs when React begins to remove or hide the elements after it, and with `false` when it shows them. */
class Before extends Component<{ run(isLeaving: boolean): void }> {
  override componentDidMount(): void {
    this.props.run(false);
  }
  override componentWillUnmount(): void {
    this.props.run(true);
  }
  override render(): ReactNode {
    return null;
  }
}

/** Runs when the last clean-up of the elements before it has. */
function After({ run }: { run(isLeaving: boolean): void }): ReactNode {
  useEffect(() => () => run(false), [run]);
  return null;
}

/**
 * `Suspense` whose fallback cannot keep the content from showing. React gives an error in the clean-up of a
 * removed tree to the nearest error boundary that stays. So this is one, but only while its fallback leaves.
 */
export class SafeSuspense extends Component<SuspenseProps> {
  private readonly setLeaving = (isLeaving: boolean): void => {
    const retry = (): void => {
      this.setLeaving(false);
      this.forceUpdate();
    };
    Object.assign(this, { componentDidCatch: isLeaving && retry });
  };

  override render(): ReactNode {
    const fallback = (
      <>
        <Before run={this.setLeaving} />
        <ErrorBoundary fallback={null}>{this.props.fallback}</ErrorBoundary>
        <After run={this.setLeaving} />
      </>
    );
    return <Suspense fallback={fallback}>{this.props.children}</Suspense>;
  }
}
