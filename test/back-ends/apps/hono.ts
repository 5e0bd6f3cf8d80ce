import * as api from "./api/index.js";
import { at } from "./at.js";

export function useSignIn() {
  const login = api.usePostLogin();
  return async (username: string, password: string) => {
    const { token } = await login.mutateAsync({ body: { username, password } });
    api.client.configure({ auth: token });
  };
}

export function useList() {
  const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteGetTasks({ queryParams: { limit: 3 } });
  return {
    rows: data.pages.flatMap((page) => page.tasks),
    pageCount: data.pages.length,
    hasNextPage,
    fetchNextPage,
  };
}

export function useCreate() {
  const create = api.usePostTasks();
  return (text: string) =>
    create.mutateAsync({
      body: { name: text, projectId: 2, labels: ["work"], dueAt: at("2025-06-07T08:09:10.000Z") },
    });
}

export function useDelete() {
  const remove = api.useDeleteTasksById();
  return (id: number) => remove.mutateAsync({ pathParams: { id } });
}

export function useUpload() {
  const upload = api.usePutTasksByIdAttachment();
  return (id: number, file: File) => upload.mutateAsync({ pathParams: { id }, body: { file } });
}

export const useDownload = (id: number): Blob =>
  api.useSuspenseGetTasksByIdAttachment({ pathParams: { id } }).data;

export const messageOf = (error: api.PostTasksError): string | undefined =>
  error.status === 400 ? error.body.error.message : undefined;
