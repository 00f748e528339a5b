import type { DevnodeOptions } from '@shieldkit/devnode'
import { devnet, seismicTestnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import type { Chain } from 'viem'

/** The chain definition of a dev node with these options. */
export function getDevChain({ network, profile, chainId }: DevnodeOptions, rpcUrl?: string): Chain {
  const base = network === 'ten' ? tenDevnet : devnet
  const { gasToken } = seismicTestnet as Chain & { gasToken?: unknown }
  return {
    ...base,
    id: chainId ?? base.id,
    ...(profile && network !== 'ten' && { gasToken }),
    ...(rpcUrl && { rpcUrls: { default: { http: [rpcUrl] } } }),
  }
}
