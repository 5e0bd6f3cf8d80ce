import { Fragment, type ReactNode } from "react";

/** A name in camel case, which may wrap between its words. */
export const Name = ({ children }: { children: string }): ReactNode =>
  children.split(/(?<=[a-z\d])(?=[A-Z])/).map((word, at) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: words repeat, and never move
    <Fragment key={at}>
      {at > 0 && <wbr />}
      {word}
    </Fragment>
  ));
