// Stands in for the generated `api.ts`, so that the template beside it is type-checked. It is never copied.
export type SecurityScheme = string;
