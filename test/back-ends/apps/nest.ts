import * as api from "./api/index.js";
import { at } from "./at.js";

export function useSignIn() {
  const login = api.useAuthControllerLogin();
  return async (username: string, password: string) => {
    const { access_token } = await login.mutateAsync({ body: { username, password } });
    api.client.configure({ auth: access_token });
  };
}

export function useList() {
  const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteArticlesControllerFindAll({
    queryParams: { limit: 3 },
  });
  return {
    rows: data.pages.flatMap((page) => page.data),
    pageCount: data.pages.length,
    hasNextPage,
    fetchNextPage,
  };
}

export function useCreate() {
  const create = api.useArticlesControllerCreate();
  return (text: string) =>
    create.mutateAsync({
      body: { title: text, category: 2, tags: [2, 3], publishAt: at("2025-06-07T08:09:10.000Z") },
    });
}

export function useDelete() {
  const remove = api.useArticlesControllerRemove();
  return (id: number) => remove.mutateAsync({ pathParams: { id } });
}

export function useUpload() {
  const upload = api.useArticlesControllerUpload();
  return (id: number, file: File) => upload.mutateAsync({ pathParams: { id }, body: { file } });
}

export const useDownload = (id: number): Blob =>
  api.useSuspenseArticlesControllerDownload({ pathParams: { id } }).data;

export const messageOf = (error: api.ArticlesControllerCreateError): string | undefined =>
  (error.body as { message: string[] }).message[0];
