"use client";
import { ErrorBoundary } from "@suspensive/react";
import { Component, type ReactNode, Suspense, type SuspenseProps, useEffect } from "react";

/** Tells when React begins to remove or hide the elements after it, and when it shows them. */
class Before extends Component<{ onLeave(): void; onShow(): void }> {
  override componentDidMount(): void {
    this.props.onShow();
  }
  override componentWillUnmount(): void {
    this.props.onLeave();
  }
  override render(): ReactNode {
    return null;
  }
}

/** Tells when the last clean-up of the elements before it has run. */
function After({ onLeft }: { onLeft(): void }): ReactNode {
  useEffect(() => onLeft, [onLeft]);
  return null;
}

/**
 * `Suspense` whose fallback cannot keep the content from showing. React gives an error in the clean-up of a
 * removed tree to the nearest error boundary that stays. So this is one, but only while its fallback leaves.
 * It mounts the content anew; an error of the content's own then comes again, and goes to the boundary above.
 */
export class SafeSuspense extends Component<SuspenseProps> {
  private readonly stopCatching = (): void => void delete this.componentDidCatch;
  private readonly startCatching = (): void => {
    this.componentDidCatch = () => this.forceUpdate(this.stopCatching);
  };
  /** Queued behind the errors that React has yet to hand over. */
  private readonly stopSoon = (): void => this.setState(null, this.stopCatching);

  override render(): ReactNode {
    const fallback = (
      <>
        <Before onLeave={this.startCatching} onShow={this.stopCatching} />
        <ErrorBoundary fallback={null}>{this.props.fallback}</ErrorBoundary>
        <After onLeft={this.stopSoon} />
      </>
    );
    return <Suspense fallback={fallback}>{this.props.children}</Suspense>;
  }
}
