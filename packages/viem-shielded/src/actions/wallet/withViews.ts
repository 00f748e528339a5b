import type { Hex } from 'viem'
import type { PlaintextRequest, SealedRequest, SealOptions } from '../../networks/types.js'

/** One transaction before and after sealing. `plaintextTx` holds the secret: don't log it. */
export type TransactionViews = {
  plaintextTx: PlaintextRequest & { data: Hex }
  shieldedTx: SealedRequest
}

export async function withViews<result>(
  { to, data = '0x' }: PlaintextRequest,
  options: SealOptions,
  run: (options: SealOptions) => Promise<result>,
): Promise<[result, TransactionViews]> {
  let shieldedTx: SealedRequest = { to, data: '0x' }
  const onSealed = (request: SealedRequest) => {
    shieldedTx = request
    options.onSealed?.(request)
  }
  const result = await run({ ...options, onSealed })
  const { nonce, gas, gasPrice, value } = shieldedTx
  return [result, { plaintextTx: { to, data, nonce, gas, gasPrice, value }, shieldedTx }]
}
