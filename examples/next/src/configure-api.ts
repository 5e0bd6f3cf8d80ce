import { client } from "./api";

// Server Components and Client Components each have their own copy of `client`, so both sides import this file.
// Only what is the same for every visitor belongs here: on the server, all requests share it.
client.configure({ baseUrl: process.env.NEXT_PUBLIC_API_URL, credentials: "include" });

export { client };
