import type { Address, Hex } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import type { SessionClient } from '../../networks/types.js'
import { checkUint } from '../../protocol/fields.js'
import { src20Abi as abi } from './abis.js'
import { getDeadline, signForContract } from './signForContract.js'

/** An approval that anyone may submit. It shows its amount, so hand it over in private. */
export type SRC20Permit = {
  address: Address
  owner: Address
  spender: Address
  amount: bigint
  deadline: bigint
  signature: Hex
}

const types = {
  Permit: [
    { name: 'owner', type: 'address' },
    { name: 'spender', type: 'address' },
    { name: 'value', type: 'uint256' },
    { name: 'nonce', type: 'uint256' },
    { name: 'deadline', type: 'uint256' },
  ],
}

/**
 * Signs an EIP-2612 approval that is good for `expiresIn` seconds, an hour by default.
 *
 * @example
 * const permit = await signSRC20Permit(owner, { address, spender, amount: 5n })
 * await permitSRC20(anyone, permit)
 */
export async function signSRC20Permit(
  client: SessionClient,
  parameters: Pick<SRC20Permit, 'address' | 'spender' | 'amount'> & {
    expiresIn?: number | undefined
  },
): Promise<SRC20Permit> {
  const { address, spender, expiresIn } = parameters
  const amount = checkUint('amount', parameters.amount, 256)
  const owner = client.account.address
  const [name, nonce, deadline] = await Promise.all([
    treadContract(client, { abi, address, functionName: 'name' }),
    treadContract(client, { abi, address, functionName: 'nonces', args: [owner] }),
    getDeadline(client, expiresIn),
  ])
  const signature = await signForContract(client, {
    domain: { name, version: '1', chainId: client.chain.id, verifyingContract: address },
    types,
    primaryType: 'Permit',
    message: { owner, spender, value: amount, nonce, deadline },
  })
  return { address, owner, spender, amount, deadline, signature }
}
