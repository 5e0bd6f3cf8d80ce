export default {
  framework: "@storybook/react-vite",
  stories: ["../src/*.stories.ts"],
  staticDirs: ["../public"],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
