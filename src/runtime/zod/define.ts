/** One part of an operation's variables, such as `body`, without `undefined`. */
export type Part<Variables, Key extends keyof Variables> = Exclude<Variables[Key], undefined>;

/**
 * Builds a schema inside one call, which a bundler can drop whole. The result has the type that it is declared
 * with: an inferred one could not be recursive, and would repeat every schema that it holds.
 * @internal
 */
export const define = (build: () => unknown): never => build() as never;
