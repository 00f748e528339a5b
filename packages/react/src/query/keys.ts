import type { ShieldedClient } from '@shieldkit/viem-shielded'
import type { QueryKey } from '@tanstack/react-query'
import { type Address, bytesToHex, type Client, hashMessage } from 'viem'
import { fieldsOf } from '../utils/fieldsOf.js'
import { pickOptions } from './readCall.js'

export const privateRoot = 'shielded'

/** Leave fields out to match more: `{ address }` names every read of one contract. */
export type ReadKeyParameters = {
  address?: Address | undefined
  functionName?: string | undefined
  args?: unknown
  blockNumber?: bigint | undefined
}

type ReadKeyFields = {
  address?: string
  functionName?: string
  args?: string
  block?: string
  options?: string
}
type PrivateScope = { chainId: number | null; account: string | null; signIn?: string }

export type PrivateQueryKey<name extends string = string, fields = object> = readonly [
  typeof privateRoot,
  PrivateScope,
  name,
  fields,
]
export type ShieldedReadQueryKey = PrivateQueryKey<'read', ReadKeyFields>
export type TransparentReadQueryKey = readonly [
  'transparentRead',
  { chainId: number | null },
  ReadKeyFields,
]

/**
 * The prefix of every private query of this account on this chain. What a permit has read is marked
 * too, so that it can be dropped alone. As a filter, the account's own key matches that as well.
 */
export function privateScopeKey(
  walletClient: (ShieldedClient & { signInId?: string | undefined }) | null,
): readonly [typeof privateRoot, PrivateScope] {
  const chainId = walletClient?.chain.id ?? null
  const account = (walletClient?.actsFor ?? walletClient?.account.address)?.toLowerCase() ?? null
  const signIn = walletClient?.signInId
  return [privateRoot, { chainId, account, ...(signIn && { signIn }) }]
}

/**
 * The key of a private read: by chain and account, with a salted hash in place of the arguments.
 *
 * @example
 * queryClient.invalidateQueries({ queryKey: shieldedReadQueryKey(walletClient, { address }) })
 */
export function shieldedReadQueryKey(
  walletClient: ShieldedClient | null,
  parameters: ReadKeyParameters = {},
): ShieldedReadQueryKey {
  return [...privateScopeKey(walletClient), 'read', toFields(parameters, saltedHash)]
}

/**
 * The key of a public read. It is plain JSON, whatever the arguments.
 *
 * @example
 * queryClient.invalidateQueries({ queryKey: transparentReadQueryKey(publicClient, { address }) })
 */
export function transparentReadQueryKey(
  publicClient: Client | null,
  parameters: ReadKeyParameters = {},
): TransparentReadQueryKey {
  const chainId = publicClient?.chain?.id ?? null
  return ['transparentRead', { chainId }, toFields(parameters, serialize)]
}

/** The contract that one of our queries reads, in lower case. */
export function getQueryAddress({ queryKey }: { queryKey: QueryKey }): string | undefined {
  return fieldsOf(queryKey.at(-1)).address?.toString()
}

function toFields(parameters: ReadKeyParameters, encode: (args: unknown) => string): ReadKeyFields {
  const { address, functionName, args, blockNumber } = parameters
  const options = pickOptions(parameters)
  const hasArgs = Array.isArray(args) ? args.length > 0 : args !== undefined
  return {
    ...(address && { address: address.toLowerCase() }),
    ...(functionName && { functionName }),
    ...(hasArgs && { args: encode(args) }),
    ...(blockNumber !== undefined && { block: String(blockNumber) }),
    ...(options && { options: encode(options) }),
  }
}

/** JSON in which 1n differs from '1', and the order of a struct's fields makes no difference. */
function serialize(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'bigint') return { '#': String(item) }
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
  })
}

/** One salt for the page, so that any client of an account gives the same key for the same read. */
let salt: string | undefined

/** Query keys reach logs and error trackers, and an unsalted hash of a small number is easy to reverse. */
function saltedHash(value: unknown): string {
  salt ??= bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
  return hashMessage(salt + serialize(value))
}
