import * as api from "./api/index.js";
import { at } from "./at.js";

export function useSignIn() {
  const login = api.useLoginTokenPost();
  return async (username: string, password: string) => {
    const { access_token } = await login.mutateAsync({ body: { username, password } });
    api.client.configure({ auth: access_token });
  };
}

export function useList() {
  const { data, hasNextPage, fetchNextPage } = api.useSuspenseInfiniteReadHeroesHeroesGet({
    queryParams: { limit: 3 },
  });
  return { rows: data.pages.flat(), pageCount: data.pages.length, hasNextPage, fetchNextPage };
}

export function useCreate() {
  const create = api.useCreateHeroHeroesPost();
  return (text: string) =>
    create.mutateAsync({
      body: { name: text, team_id: 2, powers: ["ice"], last_seen: at("2025-06-07T08:09:10.000Z") },
    });
}

export function useDelete() {
  const remove = api.useDeleteHeroHeroesHeroIdDelete();
  return (hero_id: number) => remove.mutateAsync({ pathParams: { hero_id } });
}

export function useUpload() {
  const upload = api.useUploadPortraitHeroesHeroIdPortraitPost();
  return (hero_id: number, file: File) => upload.mutateAsync({ pathParams: { hero_id }, body: { file } });
}

export const useDownload = (hero_id: number): unknown =>
  api.useSuspenseDownloadPortraitHeroesHeroIdPortraitGet({ pathParams: { hero_id } }).data;

export const messageOf = (error: api.CreateHeroHeroesPostError): string | undefined =>
  error.status === 422 ? error.body.detail?.[0]?.msg : undefined;
