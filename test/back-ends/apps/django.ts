import * as api from "./api/index.js";
import { at } from "./at.js";

export function useSignIn() {
  const login = api.useTokenCreate();
  return async (username: string, password: string) => {
    const { token } = await login.mutateAsync({ body: { username, password } });
    api.client.configure({ auth: token });
  };
}

export function useList() {
  const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteBooksList();
  return {
    rows: data.pages.flatMap((page) => page.results ?? []),
    pageCount: data.pages.length,
    hasNextPage,
    fetchNextPage,
  };
}

export function useCreate() {
  const create = api.useBooksCreate();
  return (text: string) =>
    create.mutateAsync({
      body: { title: text, author_id: 2, tags: [2, 3], published_at: at("2025-06-07T08:09:10.000Z") },
    });
}

export function useDelete() {
  const remove = api.useBooksDestroy();
  return (id: number) => remove.mutateAsync({ pathParams: { id } });
}

export function useUpload() {
  const upload = api.useBooksPartialUpdate();
  return (id: number, file: File) => upload.mutateAsync({ pathParams: { id }, body: { cover: file } });
}

export const useDownload = (id: number): Blob =>
  api.useSuspenseBooksDownloadRetrieve({ pathParams: { id } }).data;

export const messageOf = (error: api.BooksCreateError): string | undefined =>
  (error.body as { title: string[] }).title[0];
