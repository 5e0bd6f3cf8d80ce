import type { NextConfig } from "next";
import withBoundaryTracking from "openapi-suspense/next";

const config: NextConfig = {
  // This app has its own dependencies, though it sits inside another package.
  turbopack: { root: process.cwd() },
  // Keeps Next.js from adding files here and from looking for upgrades online.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default withBoundaryTracking(config);
