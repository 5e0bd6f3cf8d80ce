"use client";

import { hashKey, useQueryClient } from "@tanstack/react-query";
import { useInsertionEffect, useMemo, useReducer } from "react";
import type { Variables } from "../../client/types.js";
import type { Shape } from "../../placeholder/shape.js";
import type { AnyQuery, Query } from "../../query/query-options.js";
import { createSuspenseQueryHook } from "../hooks/suspense-query-hook.js";
import { useIsSkeleton } from "../skeleton/context.js";
import type { EditRules } from "./edit-body.js";
import type { EditHook } from "./edit-types.js";
import { createEditor, type Editable, type EditInput } from "./editor.js";
import type { MutationHook } from "./mutation-hook.js";

export function createEditHook<V, D, E, W, Result, Failure>(
  typedQuery: Query<V, D, E>,
  shape: Shape,
  write: MutationHook<W, Result, Failure>,
  rules: EditRules,
): EditHook<V, D, W> {
  const query = typedQuery as unknown as AnyQuery;
  const useResource = createSuspenseQueryHook(query, shape);
  const editable = { read: query.fetcher, write, rules } as unknown as Editable;

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each resource, at module level
  return function useEdit(variables: Variables = {}, options: EditInput["options"] & { path?: string } = {}) {
    const queryClient = useQueryClient();
    const isSkeleton = useIsSkeleton();
    const [, rerender] = useReducer((count: number) => count + 1, 0);
    const { queryKey } = query(variables);

    // A new function for a new resource, so that a late call (a debounce, say) still edits the old one.
    // biome-ignore lint/correctness/useExhaustiveDependencies: the key's hash stands for the variables, and the effect below keeps `input` current
    const [input, edit] = useMemo(() => {
      const input: EditInput = { variables, options };
      const editAt = createEditor(queryClient, editable, queryKey, input);
      const edit = (change: unknown): Promise<void> => {
        if (isSkeleton) return new Promise(() => {});
        const saved = editAt(change, options.path?.split(".") ?? []);
        // TanStack tells its readers a tick later, by when React has put a controlled input's old text
        // back and the caret has jumped to its end.
        rerender();
        return saved;
      };
      return [input, edit] as const;
    }, [queryClient, isSkeleton, hashKey(queryKey), options.path]);
    useInsertionEffect(() => void Object.assign(input, { variables, options }));

    useResource(variables, { client: options.client, notifyOnChangeProps: [] });
    return edit;
  } as EditHook<V, D, W>;
}
