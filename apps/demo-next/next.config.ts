import type { NextConfig } from 'next'

// Set by `npm run export`: the path that the static files will be served under, or ''.
const exportPath = process.env.DEMO_EXPORT_PATH

const config: NextConfig = {
  ...(exportPath !== undefined && { output: 'export', basePath: exportPath, trailingSlash: true }),
  env: { BASE_PATH: exportPath ?? '' },
  allowedDevOrigins: ['127.0.0.1'],
  agentRules: false,
  devIndicators: false,
  // Builds are rare, and much quicker with no cache or server source maps to write.
  experimental: {
    turbopackFileSystemCacheForBuild: false,
    ...(exportPath !== undefined && { turbopackSourceMaps: false }),
  },
  // `npm run typecheck` does this once for the app, its scripts and its tests.
  typescript: { ignoreBuildErrors: true },
  // wagmi's Base Account connector, which the demo does not offer, imports packages it lacks.
  turbopack: { resolveAlias: { '@base-org/account': './empty.cjs' } },
}

export default config
