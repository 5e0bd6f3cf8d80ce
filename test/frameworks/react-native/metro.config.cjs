const { realpathSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");

const tools = dirname(realpathSync(join(__dirname, "node_modules/react-native")));

module.exports = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [__dirname, tools],
  cacheStores: [],
  maxWorkers: 1,
  // React Native's own set-up and components need a device.
  serializer: { getModulesRunBeforeMainModule: () => [] },
  resolver: {
    useWatchman: false,
    resolveRequest: (context, name, platform) =>
      name === "react-native"
        ? { type: "sourceFile", filePath: join(__dirname, "components.js") }
        : context.resolveRequest(context, name, platform),
  },
});
