export default {
  input: "spec.yaml",
  name: "kitchen",
  output: "api",
  dates: true,
  mocks: true,
  importExtension: ".js",
};
