const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ description: "", content: { "application/json": { schema } } });
const string = { type: "string" };
const properties = {
  id: { type: "integer", readOnly: true },
  name: string,
  email: { type: "string", format: "email" },
  role: { type: "string", enum: ["admin", "editor", "viewer"] },
  active: { type: "boolean" },
  progress: { type: "integer", minimum: 0, maximum: 100 },
  joined: { type: "string", format: "date" },
  country: string,
  language: string,
  bio: string,
  skills: { type: "array", items: string },
  coverUrl: { type: "string", format: "uri" },
};

/** A team directory. It names no server, so a request goes only where the app points the client. */
export const spec = {
  openapi: "3.1.0",
  info: { title: "Team", version: "1" },
  paths: {
    "/users": {
      get: {
        operationId: "listUsers",
        parameters: [{ name: "limit", in: "query", schema: { type: "integer" } }],
        responses: { 200: json({ type: "array", items: ref("User") }) },
      },
    },
    "/users/{id}": {
      parameters: [{ name: "id", in: "path", required: true, schema: { type: "integer" } }],
      get: { operationId: "getUser", responses: { 200: json(ref("User")) } },
      put: {
        operationId: "updateUser",
        requestBody: { required: true, ...json(ref("User")) },
        responses: { 200: json(ref("User")) },
      },
    },
  },
  components: {
    schemas: {
      User: {
        type: "object",
        required: Object.keys(properties),
        properties: { ...properties, website: { type: "string", format: "uri" } },
      },
    },
  },
};

const FIRST = "Al Bea Chidi Dmitri Eleonora Femi Gwendolyn Hiro Ines Jo Konstantinos Li Maximilian Noor";
const LAST = "Ng Ito Silva Okafor Lindqvist Papadopoulos Wu Fernández-Ruiz Brown Ramachandran O'Neil Kim";
const DOMAINS = "example.com example.org mail.example.net research.example.edu";
const SKILLS = "Go SQL Design Accessibility Kubernetes Hiring TypeScript Research Support Finance";
const SENTENCES = [
  "Joined from the Lisbon office.",
  "Looks after billing, invoices and everything else that nobody wants to touch on a Friday.",
  "Ask me about search.",
  "Previously built warehouse software for a furniture retailer, and still misses the forklifts.",
  "Works mornings, as most of the team is six hours ahead.",
  "Mentors new colleagues and runs the monthly reading group.",
  "Away in August.",
];

/** Numbers from 0 to 1 that depend only on the seed. */
function randomFrom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A made-up user. Every length is drawn from the seed, so none is chosen to fit a skeleton. */
export function user(id: number, seed: number) {
  const random = randomFrom(seed * 1000 + id);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = (words: string) => words.split(" ")[below(words.split(" ").length)];
  const some = (items: string[], count: number) => {
    const left = [...items];
    return Array.from({ length: count }, () => left.splice(below(left.length), 1)[0]);
  };
  const name = `${pick(FIRST)} ${pick(LAST)}`;
  const handle = name.toLowerCase().replace(/[^a-z]+/g, ".");
  return {
    id,
    name,
    email: `${handle}@${pick(DOMAINS)}`,
    role: pick("admin editor viewer"),
    active: random() < 0.6,
    progress: below(101),
    joined: new Date(Date.UTC(2015, 0, below(3650))).toISOString().slice(0, 10),
    country: pick("DE JP BR NG NZ IN"),
    language: pick("de ja pt en hi"),
    bio: some(SENTENCES, 1 + below(4)).join(" "),
    skills: some(SKILLS.split(" "), below(6)),
    coverUrl: `/images/cover-${id}.svg`,
    ...(random() < 0.5 && { website: `https://${pick(DOMAINS)}/${handle}` }),
  };
}

export const users = (count: number, seed: number) =>
  Array.from({ length: count }, (_, index) => user(101 + index, seed));
