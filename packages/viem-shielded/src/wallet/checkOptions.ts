import type { Account, Address, Chain, Client } from 'viem'
import { WrongChainError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { getNetworkOf } from '../networks/getNetworkOf.js'

/** viem and wagmi let a call name its account and chain. Here they must be the client's own. */
export type Overrides = {
  account?: Account | Address | null | undefined
  chain?: Chain | null | undefined
  chainId?: number | undefined
}

/** Parameters of viem's `call` and of JSON-RPC that no confidential call has. */
const unsupportedOptions = [
  'blobs',
  'blockHash',
  'blockOverrides',
  'code',
  'factory',
  'input',
  'stateOverride',
]

function findOption(options: object, isWanted: (name: string) => boolean): string | undefined {
  return Object.entries(options).find(([name, value]) => value != null && isWanted(name))?.[0]
}

/** Throws for an option that is unsupported, or is in `names`. Ignoring it would give a wrong result. */
export function rejectUnsupported(
  subject: string,
  options: object,
  names: readonly string[],
): void {
  const name = findOption(options, (key) => [...unsupportedOptions, ...names].includes(key))
  if (name) throw new InvalidParameterError(`${subject} has no ${name}. Leave it out.`)
}

/** Checks that a call is for this client, and that no option is where it would be ignored. */
export function checkOptions(
  client: Client,
  options: Overrides & { from?: Address | undefined },
  security: object = {},
): void {
  for (const id of [options.chain?.id, options.chainId])
    if (id && client.chain && id !== client.chain.id)
      throw new WrongChainError('request', client.chain.id, id)
  for (const account of [options.account, options.from]) {
    const address = typeof account === 'string' ? account : account?.address
    if (address && address.toLowerCase() !== client.account?.address.toLowerCase())
      throw new InvalidParameterError(
        'A shielded client acts for one account. Create another client for this one.',
      )
  }
  const own = getNetworkOf(client)?.securityOptions
  const misplaced =
    findOption(options, (name) => [...(own ?? []), 'security'].includes(name)) ??
    (own && findOption(security, (name) => ![...own, 'onSealed', 'onSigning'].includes(name)))
  if (misplaced)
    throw new InvalidParameterError(
      `${misplaced} is out of place. A shielded call takes its options, then its security parameters.`,
    )
}
