import type { Address, Client, Hash } from 'viem'
import { readContract } from '../actions/contract/readContract.js'
import { treadContract } from '../actions/contract/treadContract.js'
import type { ShieldedWriteOptions } from '../actions/contract/types.js'
import { writeContract } from '../actions/contract/writeContract.js'
import type { SessionClient } from '../clients/types.js'
import type { BlockOptions } from '../networks/types.js'
import { src20Abi as abi } from './abis.js'

/** The token's address, and the options of any shielded write. */
export type TokenWrite = { address: Address } & ShieldedWriteOptions<typeof abi, 'transfer'>

type TokenRead = { address: Address } & BlockOptions

export async function getSRC20Metadata(
  client: Client,
  { address }: { address: Address },
): Promise<{ name: string; symbol: string; decimals: number }> {
  const [name, symbol, decimals] = await Promise.all([
    treadContract(client, { abi, address, functionName: 'name' }),
    treadContract(client, { abi, address, functionName: 'symbol' }),
    treadContract(client, { abi, address, functionName: 'decimals' }),
  ])
  return { name, symbol, decimals }
}

/** The account's own balance, by a signed read. */
export function getSRC20Balance(client: SessionClient, parameters: TokenRead): Promise<bigint> {
  return readContract(client, { ...parameters, abi, functionName: 'balance' })
}

/** What the account lets `spender` take, by a signed read. */
export function getSRC20Allowance(
  client: SessionClient,
  { spender, ...rest }: TokenRead & { spender: Address },
): Promise<bigint> {
  return readContract(client, { ...rest, abi, functionName: 'allowance', args: [spender] })
}

/**
 * Sends tokens. The two parties are public, and the amount is not.
 *
 * @example
 * const hash = await transferSRC20(client, { address, to, amount: 5n })
 */
export function transferSRC20(
  client: SessionClient,
  { to, amount, ...rest }: TokenWrite & { to: Address; amount: bigint },
): Promise<Hash> {
  return writeContract(client, { ...rest, abi, functionName: 'transfer', args: [to, amount] })
}

/** Sets what `spender` may take. The maximum is never spent down. */
export function approveSRC20(
  client: SessionClient,
  { spender, amount, ...rest }: TokenWrite & { spender: Address; amount: bigint },
): Promise<Hash> {
  return writeContract(client, { ...rest, abi, functionName: 'approve', args: [spender, amount] })
}

/** Sends another account's tokens, out of the allowance that it gave. */
export function transferFromSRC20(
  client: SessionClient,
  { from, to, amount, ...rest }: TokenWrite & { from: Address; to: Address; amount: bigint },
): Promise<Hash> {
  const args = [from, to, amount] as const
  return writeContract(client, { ...rest, abi, functionName: 'transferFrom', args })
}
