import { defineConfig } from '@shieldkit/cli'
import { seismicTestnet } from '@shieldkit/viem-shielded'

export default defineConfig({
  networks: { testnet: { chain: seismicTestnet } },
  // The app imports what this returns from generated/contracts.
  async deploy({ deploy }) {
    return { safe: await deploy('Safe') }
  },
})
