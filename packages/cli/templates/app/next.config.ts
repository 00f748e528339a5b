import type { NextConfig } from 'next'

export default {
  // With the chain in the visitor's browser, the app is a folder of static files.
  output: process.env.SHIELDKIT_NETWORK === 'browser' ? 'export' : undefined,
  allowedDevOrigins: ['127.0.0.1'],
  // Next.js would otherwise write an AGENTS.md on each start.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // The app stands alone, even inside another project's folder.
  turbopack: { root: process.cwd() },
} satisfies NextConfig
