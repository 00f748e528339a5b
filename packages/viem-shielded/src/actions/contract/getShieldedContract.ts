import { type Address, type Client, getContract } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient } from '../../networks/types.js'
import { checkAbi } from '../../protocol/abi/codec.js'
import type { AnyAbi } from '../../protocol/abi/types.js'
import { getContractEvents } from '../events/getContractEvents.js'
import { watchContractEvent } from '../events/watchContractEvent.js'
import { dwriteContract } from './dwriteContract.js'
import { estimateContractGas } from './estimateContractGas.js'
import { readContract } from './readContract.js'
import type { ShieldedContract } from './shieldedContract.js'
import { treadContract } from './treadContract.js'
import { twriteContract } from './twriteContract.js'
import { writeContract } from './writeContract.js'

type KeyedClient = { public?: Client | null | undefined; wallet?: SessionClient | null | undefined }

export type GetShieldedContractParameters<abi extends AnyAbi = AnyAbi> = {
  abi: abi
  address: Address
  /** A shielded wallet client. With only a public client, `tread` and the events work. */
  client: Client | KeyedClient
}

type Action = (client: never, parameters: never, security?: never) => Promise<unknown>

/**
 * A contract whose functions are methods, typed from its ABI.
 *
 * @example
 * const walnut = getShieldedContract({ abi, address, client })
 * await walnut.write.shake([2n])
 * const kernel = await walnut.read.look()
 */
export function getShieldedContract<const abi extends AnyAbi>(
  parameters: GetShieldedContractParameters<abi>,
): ShieldedContract<abi> {
  const { address, client: given } = parameters
  const abi = checkAbi(parameters.abi)
  const client = 'request' in given ? given : (given.wallet ?? given.public)
  if (!client) throw new InvalidParameterError('A contract needs a client. Pass a wallet client.')
  const names = abi.flatMap((item) => (item.type === 'function' ? item.name : []))

  const namespace = (action: Action) => {
    const method =
      (functionName: string) =>
      async (...values: unknown[]) => {
        if (action !== treadContract && !('session' in client))
          throw new InvalidParameterError(
            'This call must be signed. Pass a client from createShieldedWalletClient, or use tread.',
          )
        const [args, options, security] = Array.isArray(values[0]) ? values : [[], ...values]
        const isTransparent = action === treadContract || action === twriteContract
        if (typeof (options ?? {}) !== 'object' || (isTransparent && security))
          throw new InvalidParameterError(`Call it as ${functionName}([arguments], options).`)
        const call = { ...(options as object), abi, address, functionName, args }
        return action(client as never, call as never, security as never)
      }
    return Object.fromEntries(names.map((name) => [name, method(name)]))
  }

  // viem's contract calls these two methods of its client, which may be one of viem's own.
  const events: object = {
    getContractEvents: getContractEvents.bind(undefined, client),
    watchContractEvent: watchContractEvent.bind(undefined, client),
  }
  const { getEvents, watchEvent } = getContract({ abi, address, client: events as Client })
  const read = namespace(readContract)
  const write = namespace(writeContract)
  const contract = {
    abi,
    address,
    read,
    sread: read,
    tread: namespace(treadContract),
    write,
    swrite: write,
    twrite: namespace(twriteContract),
    dwrite: namespace(dwriteContract),
    estimateGas: namespace(estimateContractGas),
    getEvents,
    watchEvent,
  }
  // The methods are made from the ABI at run time, which the compiler can't follow.
  return contract as unknown as ShieldedContract<abi>
}
