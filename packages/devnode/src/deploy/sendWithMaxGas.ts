import { isFailure } from '@shieldkit/viem-shielded/internal'
import type { Client, Hex, LocalAccount } from 'viem'
import {
  estimateFeesPerGas,
  getBalance,
  getBlock,
  getTransactionCount,
  sendTransaction,
} from 'viem/actions'
import { DevnodeError } from '../errors.js'

/** The intrinsic gas of a deployment with no code. */
const minGas = 53_000n

/** The gas limits to try, highest first: the block's, its halves, and what the native balance buys. */
function listGasLimits(blockLimit: bigint, affordable: bigint): bigint[] {
  const candidates = affordable >= minGas && affordable < blockLimit ? [affordable] : []
  for (let gas = blockLimit; gas >= minGas; gas /= 2n) candidates.push(gas)
  return candidates.sort((a, b) => Number(b - a))
}

/**
 * Deploys with the highest gas limit that the node accepts. An estimate would be unsigned, so it
 * would run as the zero address and could be too low. The balance cannot decide either, because a
 * private token may pay for gas. Every try has the same nonce, so only one can run.
 */
export async function sendWithMaxGas(
  client: Client,
  request: { account: LocalAccount; data: Hex; value: bigint },
): Promise<Hex> {
  const { address } = request.account
  const [{ gasLimit }, balance, fees, nonce] = await Promise.all([
    getBlock(client),
    getBalance(client, { address }),
    estimateFeesPerGas(client, { chain: null }),
    getTransactionCount(client, { address, blockTag: 'pending' }),
  ])
  const affordable = (balance - request.value) / (fees.maxFeePerGas || 1n)
  for (const gas of listGasLimits(gasLimit, affordable)) {
    try {
      return await sendTransaction(client, { ...request, ...fees, chain: null, gas, nonce })
    } catch (error) {
      if (gas < gasLimit && isFailure(error, 'gasTooLow')) break
      if (!isFailure(error, 'unfunded')) throw error
    }
  }
  throw new DevnodeError(`${address} has too little to deploy. Fund it first.`)
}
