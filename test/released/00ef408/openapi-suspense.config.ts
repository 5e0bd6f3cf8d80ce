export default {
  input: "spec.yaml",
  name: "library",
  output: "api",
  mocks: true,
  importExtension: ".js",
  operations: {
    logIn: { invalidates: ["listBooks"] },
    listAuthors: { paging: { style: "page", param: "page" } },
  },
};
