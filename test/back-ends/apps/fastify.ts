import * as api from "./api/index.js";
import { at } from "./at.js";

export function useSignIn() {
  const login = api.usePostLogin();
  return async (username: string, password: string) => {
    const { key } = await login.mutateAsync({ body: { username, password } });
    api.client.configure({ auth: key });
  };
}

export function useList() {
  const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteGetTodos({ queryParams: { limit: 3 } });
  return {
    rows: data.pages.flatMap((page) => page.items),
    pageCount: data.pages.length,
    hasNextPage,
    fetchNextPage,
  };
}

export function useCreate() {
  const create = api.usePostTodos();
  return (text: string) =>
    create.mutateAsync({
      body: { title: text, listId: 2, tags: ["work"], dueAt: at("2025-06-07T08:09:10.000Z") },
    });
}

export function useDelete() {
  const remove = api.useDeleteTodosById();
  return (id: number) => remove.mutateAsync({ pathParams: { id } });
}

export function useUpload() {
  const upload = api.usePostTodosByIdAttachment();
  return (id: number, file: File) => upload.mutateAsync({ pathParams: { id }, body: { file } });
}

export const useDownload = (id: number): Blob =>
  api.useSuspenseGetTodosByIdAttachment({ pathParams: { id } }).data;

export const messageOf = (error: api.PostTodosError): string | undefined =>
  error.status === 400 ? error.body.message : undefined;

/** Fastify's spec has this schema under `def-1`. */
export const useRename = ({ id }: api.Todo) => api.useEditTodo({ pathParams: { id } }, { path: "title" });
