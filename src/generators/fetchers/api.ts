import { CLIENT, type Generator } from "../context.js";
import { blockLiteral, Code, jsDoc, literal, pure, quote } from "../source/escape.js";

export const API = "api";

/** `api.ts`: what all operations share. It joins the spec's facts to the user's client. */
export const generateApi: Generator = (context) => {
  const { name, title, baseUrl, securitySchemes } = context.api;
  const file = context.file(API);
  const ids = securitySchemes.map(({ id }) => quote(id));
  file.add(
    `/** The keys of the client's \`auth\`. */\nexport type SecurityScheme = ${ids.join(" | ") || "never"};`,
  );

  const schemes = Object.fromEntries(securitySchemes.map(({ id, ...scheme }) => [id, scheme]));
  const security =
    ids.length > 0 ? new Code(pure(file.use("createSecurity", CLIENT), literal(schemes))) : undefined;
  const value = blockLiteral({ name, baseUrl, security, client: new Code(file.use("client", "./client")) });
  file.add(`${jsDoc(title)}export const api: ${file.useType("Api", CLIENT)} = ${value};`);
};
