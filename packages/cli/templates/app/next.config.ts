import type { NextConfig } from 'next'

export default {
  // With the chain in the visitor's browser, the app is a folder of static files.
  output: process.env.SHIELDKIT_NETWORK === 'browser' ? 'export' : undefined,
  // `shieldkit dev --host` sets SHIELDKIT_HOST to the address that a phone opens.
  allowedDevOrigins: ['127.0.0.1', process.env.SHIELDKIT_HOST || 'localhost'],
  // Next.js would otherwise write an AGENTS.md on each start.
  agentRules: false,
  experimental: { agentUpgrade: false },
  turbopack: {
    // The app stands alone, even inside another project's folder.
    root: process.cwd(),
    // WalletConnect is slow to compile, so it is left out until there is a project id.
    resolveAlias: process.env.NEXT_PUBLIC_WALLETCONNECT_PROJECT_ID
      ? {}
      : { '@walletconnect/ethereum-provider': './no-walletconnect.cjs' },
  },
} satisfies NextConfig
