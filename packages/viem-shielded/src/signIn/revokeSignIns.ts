import type { Address, Hash } from 'viem'
import { writeContract } from '../actions/contract/writeContract.js'
import type { SessionClient } from '../networks/types.js'
import { requireScope } from './getSignInScope.js'
import { signInAbi } from './permit.js'

/**
 * Sends the transaction that voids all of the account's permits in a contract's scope, on every
 * device. A voided permit can still read the blocks from before it.
 *
 * @example
 * const hash = await revokeSignIns(client, { address })
 */
export async function revokeSignIns(
  client: SessionClient,
  { address }: { address: Address },
): Promise<Hash> {
  const scope = await requireScope(client, address)
  return writeContract(client, { abi: signInAbi, address: scope, functionName: 'revokeSignIns' })
}
