// next.config.ts puts this file in the place of WalletConnect while there is no project id.
throw new Error(
  'WalletConnect is not in this build. Set NEXT_PUBLIC_WALLETCONNECT_PROJECT_ID in .env.local, and start again.',
)
