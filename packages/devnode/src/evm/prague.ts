import { Common, Hardfork, Mainnet } from '@ethereumjs/common'
import { paramsEVM } from '@ethereumjs/evm'
import { concatBytes, pad } from 'viem'
import type { Curve } from '../crypto/curve.js'
import { remember } from '../remember.js'

type Settings = { chainId: number; codeSizeLimit: number; curve: Curve }

/** The rules of Prague, for a chain that never forks. */
export function createPrague({ chainId, codeSizeLimit, curve }: Settings): Common {
  const common = new Common({
    chain: { ...Mainnet, chainId },
    hardfork: Hardfork.Prague,
    params: paramsEVM,
    customCrypto: {
      ecrecover: (digest, v, r, s) =>
        curve.recover(digest, concatBytes([pad(r), pad(s)]), v === 27n ? 0 : 1).subarray(1),
    },
  })
  const sizes: Record<string, bigint> = {
    maxCodeSize: BigInt(codeSizeLimit),
    maxInitCodeSize: BigInt(codeSizeLimit * 2),
  }
  const param = common.param.bind(common)
  // The interpreter asks these several times for each opcode, and each answer is a search.
  common.param = remember((name) => sizes[name] ?? param(name))
  common.isActivatedEIP = remember(common.isActivatedEIP.bind(common))
  common.gteHardfork = remember(common.gteHardfork.bind(common))
  return common
}
