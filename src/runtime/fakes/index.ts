export * from "./for-apps.js";
export * from "./for-generated-code.js";
