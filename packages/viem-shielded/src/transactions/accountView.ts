import type { Address, Client, Hash } from 'viem'
import { getFullEndpoint } from '../endpoint/getEndpoint.js'
import type { IsRewound } from '../endpoint/rewinds.js'
import type { Rpc } from '../endpoint/rpc.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import type { SessionClient, WriteOptions } from '../networks/types.js'
import { getRecent } from '../utils/getRecent.js'
import { withSignals } from '../utils/withSignals.js'
import { Sender } from './Sender.js'

/** An account, its writes, and the node as that account sees it. */
export type AccountView = {
  address: Address
  sender: Sender
  /** Its errors are safe to log. */
  rpc: Rpc
  isRewound: IsRewound
  retryDelay: number
  /** For a network whose blocks list no transactions. */
  findTransaction?: ((nonce: number) => Promise<Hash | undefined>) | undefined
}

/** A server may send for more accounts than it can remember. */
const keptSenders = 1000

const createSenders = () => new Map<string, Sender>()

/** The sender belongs to the node, so it outlives a wallet client that is made again. */
export function createAccountView(
  publicClient: Client,
  address: Address,
  own?: Pick<AccountView, 'rpc' | 'findTransaction'> | undefined,
): AccountView {
  const { rpc, retryDelay, rewinds, node } = getFullEndpoint(publicClient)
  const senders = node(createSenders)
  const sender = getRecent(senders, address.toLowerCase(), () => new Sender(), keptSenders)
  const isRewound: IsRewound = (...parameters) => rewinds.isRewound(rpc, ...parameters)
  return { address, sender, rpc, isRewound, retryDelay, ...own }
}

export function getAccountView(client: SessionClient): AccountView {
  const own = { rpc: toSafeRpc(client), findTransaction: client.session.findTransaction }
  return createAccountView(client.publicClient, client.account.address, own)
}

/** Queues a write behind the account's others, with the client's own signal and wrapper. */
export function enqueueWrite<parameters extends WriteOptions, result>(
  client: SessionClient,
  parameters: parameters,
  write: (parameters: parameters) => Promise<result>,
): Promise<result> {
  return withSignals([parameters.signal, client.signal], (signal) => {
    const request = { ...parameters, signal }
    const run = (waitForFunds?: () => Promise<boolean>) => write({ ...request, waitForFunds })
    const { sender } = getAccountView(client)
    return sender.enqueue(signal, () => client.wrapWrite?.(request, run) ?? run())
  })
}
