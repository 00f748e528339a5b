import { tenDevnet, tenMainnet, tenTestnet } from '@shieldkit/viem-shielded/ten'
import type { Chains } from './networks'

/** These bring TEN's whole client, so only a page that plays on TEN loads this file. */
export const tenChains: Chains = [tenDevnet, tenTestnet, tenMainnet]
