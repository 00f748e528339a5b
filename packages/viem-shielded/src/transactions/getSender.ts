import type { Address, Client, Hash } from 'viem'
import { getFullEndpoint } from '../endpoint/getEndpoint.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import { getConnectionState } from '../endpoint/state.js'
import type { SessionClient } from '../networks/types.js'
import type { Sender, SentWrite, WriteLog } from './types.js'

/** Far more than a pool holds for one account. Older writes have been mined or dropped. */
const keptWrites = 1000

const createLogs = () => new Map<string, WriteLog>()

/** The log belongs to the connection, so it outlives a wallet client that is made again. */
export function createSender(
  publicClient: Client,
  address: Address,
  view?: Pick<Sender, 'rpc' | 'findTransaction'> | undefined,
): Sender {
  const { rpc, retryDelay, rewinds } = getFullEndpoint(publicClient)
  const logs = getConnectionState(publicClient, createLogs)
  const log = logs.get(address.toLowerCase()) ?? {
    writes: [],
    forgotten: [],
    isRewound: (...parameters) => rewinds.isRewound(rpc, ...parameters),
  }
  logs.set(address.toLowerCase(), log)
  return { address, rpc, log, retryDelay, ...view }
}

export function getSender(client: SessionClient): Sender {
  const view = { rpc: toSafeRpc(client), findTransaction: client.session.findTransaction }
  return createSender(client.publicClient, client.account.address, view)
}

export function findWrite({ log }: Sender, hash: Hash): SentWrite | undefined {
  return [...log.forgotten, ...log.writes].findLast((write) => write.hash === hash)
}

export function remember({ log }: Sender, write: SentWrite): void {
  log.writes = [...log.writes.slice(1 - keptWrites), write]
}

/** Frees the nonces of some writes, and stops their bytes from being sent again. */
export function forget({ log }: Sender, isForgotten: (write: SentWrite) => boolean): void {
  const writes = log.writes.filter(isForgotten)
  for (const write of writes) write.send &&= () => Promise.resolve(write.hash)
  log.forgotten = [...log.forgotten, ...writes].slice(-keptWrites)
  log.writes = log.writes.filter((write) => !isForgotten(write))
}
