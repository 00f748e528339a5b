import type { NextConfig } from 'next'

// Set by `npm run export`: the path that the static files will be served under, or ''.
const exportPath = process.env.DEMO_EXPORT_PATH
// Set by `npm run serve`, which exports to a folder of its own.
const exportFolder = process.env.DEMO_EXPORT_FOLDER

// RainbowKit pulls in these wallets' SDKs, though the demo offers none of them. The first imports
// packages that it lacks, and the rest only slow the build. To offer one, take it off this list.
const unusedSdks = [
  '@base-org/account',
  '@coinbase/wallet-sdk',
  '@gemini-wallet/core',
  '@metamask/sdk',
  '@safe-global/safe-apps-provider',
  '@safe-global/safe-apps-sdk',
  '@walletconnect/ethereum-provider',
  'cbw-sdk',
  'porto',
  'porto/internal',
]

const config: NextConfig = {
  ...(exportPath !== undefined && { output: 'export', basePath: exportPath, trailingSlash: true }),
  ...(exportFolder && { distDir: exportFolder }),
  env: { BASE_PATH: exportPath ?? '' },
  allowedDevOrigins: ['127.0.0.1'],
  agentRules: false,
  devIndicators: false,
  logging: { incomingRequests: false },
  // Builds are rare, and much quicker with no cache or server source maps to write.
  experimental: {
    turbopackFileSystemCacheForBuild: false,
    // By default Turbopack saves requests by copying shared code into each chunk that needs it.
    turbopackChunking: { requestCost: 10_000, minChunkSize: 8_000 },
    // Minified as a whole, a chunk compresses better.
    turbopackMinifyBeforeChunking: false,
    ...(exportPath !== undefined && { turbopackSourceMaps: false }),
  },
  // `npm run typecheck` does this once for the app, its scripts and its tests.
  typescript: { ignoreBuildErrors: true },
  turbopack: { resolveAlias: Object.fromEntries(unusedSdks.map((name) => [name, './empty.cjs'])) },
}

export default config
