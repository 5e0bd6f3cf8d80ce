export { type AxiosLike, axiosFetch } from "./axios-fetch.js";
