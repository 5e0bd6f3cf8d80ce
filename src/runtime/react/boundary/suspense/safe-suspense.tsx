"use client";
import { ErrorBoundary } from "@suspensive/react";
import {
  Component,
  type ComponentType,
  type ReactNode,
  Suspense,
  useEffect,
  useInsertionEffect,
} from "react";
import { useCounter } from "../../shared/counter.js";

interface SuspenseLikeProps {
  fallback: ReactNode;
  children: ReactNode;
}

interface SafeSuspenseProps extends SuspenseLikeProps {
  /** What shows the fallback or the children; `Suspense` by default. */
  as?: ComponentType<SuspenseLikeProps>;
}

/** Calls `run` when React begins to remove the elements after it. Unlike a layout effect, this is silent on a server. */
function BeforeRemoval({ run }: { run(): void }): ReactNode {
  useInsertionEffect(() => run, [run]);
  return null;
}

/** Runs an effect after those of the elements before it, and its clean-up after theirs. */
function LastEffect({ run }: { run(): () => void }): ReactNode {
  useEffect(run, [run]);
  return null;
}

/**
 * React sends an error from a removed tree's effect clean-up to the nearest error boundary that stays mounted. This acts
 * as that boundary, but only while its fallback unmounts. After an error, `retry` remounts it with a new key.
 */
class FallbackCleanupGuard extends Component<SafeSuspenseProps & { retry(): void }> {
  /** In a hidden `<Activity>` no effect runs, so there is no clean-up to fail, and none to end the catching. */
  #hasEffects = false;

  readonly #startCatching = (): void => {
    // React warns of a boundary that does not set its own state.
    if (this.#hasEffects) this.componentDidCatch = () => this.setState(null, this.props.retry);
  };

  readonly #trackEffects = (): (() => void) => {
    this.#hasEffects = true;
    return () => {
      this.#hasEffects = false;
      // By then React has dealt with the errors of all clean-ups.
      setTimeout(() => delete this.componentDidCatch);
    };
  };

  override render(): ReactNode {
    const fallback = (
      <>
        <BeforeRemoval run={this.#startCatching} />
        <ErrorBoundary fallback={null}>{this.props.fallback}</ErrorBoundary>
        <LastEffect run={this.#trackEffects} />
      </>
    );
    const { as: Switch = Suspense, children } = this.props;
    return <Switch fallback={fallback}>{children}</Switch>;
  }
}

/** `Suspense` whose fallback cannot keep the content from showing. The content's own errors go on upwards. */
export function SafeSuspense(props: SafeSuspenseProps): ReactNode {
  const [attempt, retry] = useCounter();
  return <FallbackCleanupGuard key={attempt} {...props} retry={retry} />;
}
