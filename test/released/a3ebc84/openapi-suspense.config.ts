export default {
  input: "spec.yaml",
  name: "diary",
  output: "api",
  names: "short",
  zod: true,
  dates: true,
  int64: "bigint",
  mocks: true,
  importExtension: ".js",
};
