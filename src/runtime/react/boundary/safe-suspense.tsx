"use client";
import { ErrorBoundary } from "@suspensive/react";
import {
  Component,
  type ComponentType,
  type ReactNode,
  Suspense,
  useEffect,
  useInsertionEffect,
  useReducer,
} from "react";

interface Choice {
  fallback: ReactNode;
  children: ReactNode;
}

interface SafeSuspenseProps extends Choice {
  /** What shows the fallback or the children; `Suspense` by default. */
  as?: ComponentType<Choice>;
}

interface Watch {
  setLeaving(isLeaving: boolean): void;
}

/** Tells when React begins to remove the elements after it. Unlike a layout effect, this is silent on a server. */
function Before({ setLeaving }: Watch): ReactNode {
  useInsertionEffect(() => () => setLeaving(true), [setLeaving]);
  return null;
}

/** Tells when the last clean-up of the elements before it has run, and React has dealt with their errors. */
function After({ setLeaving }: Watch): ReactNode {
  useEffect(() => () => void setTimeout(setLeaving, 0, false), [setLeaving]);
  return null;
}

/**
 * React gives an error in the clean-up of a removed tree to the nearest error boundary that stays. So this is one,
 * but only while its fallback leaves. After an error it is replaced by one that has nothing to catch.
 */
class Attempt extends Component<SafeSuspenseProps & { retry(): void }> {
  private readonly setLeaving = (isLeaving: boolean): void => {
    // React warns of a boundary that does not set its own state.
    Object.assign(this, { componentDidCatch: isLeaving && (() => this.setState(null, this.props.retry)) });
  };

  override render(): ReactNode {
    const fallback = (
      <>
        <Before setLeaving={this.setLeaving} />
        <ErrorBoundary fallback={null}>{this.props.fallback}</ErrorBoundary>
        <After setLeaving={this.setLeaving} />
      </>
    );
    const { as: Switch = Suspense, children } = this.props;
    return <Switch fallback={fallback}>{children}</Switch>;
  }
}

/** `Suspense` whose fallback cannot keep the content from showing. The content's own errors go on upwards. */
export function SafeSuspense(props: SafeSuspenseProps): ReactNode {
  const [attempt, retry] = useReducer((count: number) => count + 1, 0);
  return <Attempt key={attempt} {...props} retry={retry} />;
}
