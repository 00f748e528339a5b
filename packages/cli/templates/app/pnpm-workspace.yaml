# Only pnpm reads this file.
packages: []

# The same as "overrides" in package.json. See README.md.
overrides:
  "@base-org/account": npm:client-only@0.0.1
  "@coinbase/wallet-sdk": npm:client-only@0.0.1
  "@metamask/sdk": npm:client-only@0.0.1
  cbw-sdk: npm:client-only@0.0.1

# The app needs no dependency's install script. pnpm skips them, and this keeps it from failing.
strictDepBuilds: false
