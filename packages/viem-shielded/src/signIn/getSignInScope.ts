import {
  type Address,
  type Client,
  ContractFunctionExecutionError,
  ContractFunctionZeroDataError,
  zeroAddress,
} from 'viem'
import { treadContract } from '../actions/contract/treadContract.js'
import { getPublicClient } from '../endpoint/getPublicClient.js'
import { InvalidParameterError } from '../errors/usage.js'
import { signInAbi, toUnwatched } from './permit.js'

/**
 * The contract for which permits are signed: this one, or its factory. It is `undefined` for one
 * that does not inherit `SignIn`. Any contract can name any scope, so don't trust one for that.
 *
 * @example
 * const scope = await getSignInScope(client, { address })
 */
export async function getSignInScope(
  client: Client,
  { address }: { address: Address },
): Promise<Address | undefined> {
  return (await readScope(client, address)) ?? undefined
}

/** It gives `null` for a contract that has no scope, and `undefined` where there may be no contract yet. */
export async function readScope(
  client: Client,
  address: Address,
): Promise<Address | null | undefined> {
  const call = { abi: signInAbi, address, functionName: 'signInScope' } as const
  try {
    const scope = await treadContract(toUnwatched(getPublicClient(client)), call)
    return scope === zeroAddress ? null : scope
  } catch (error) {
    if (!(error instanceof ContractFunctionExecutionError)) throw error
    return error.cause instanceof ContractFunctionZeroDataError ? undefined : null
  }
}

export async function requireScope(client: Client, address: Address): Promise<Address> {
  const scope = await getSignInScope(client, { address })
  if (scope) return scope
  throw new InvalidParameterError(
    `There is no contract at ${address} that inherits SignIn. Check the address and the chain.`,
  )
}
