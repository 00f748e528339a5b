import type { Address, Client, Hash, Hex } from 'viem'
import { checkBytes } from '../../protocol/fields.js'
import { getSafeRpc } from '../../utils/getSafeRpc.js'
import { computeKeyHash } from './computeKeyHash.js'
import type { DecryptedApprovalLog, DecryptedTransferLog } from './decryptLog.js'
import { fetchDecryptedLogs } from './getSRC20Events.js'

export type WatchSRC20EventsParameters = {
  address: Address
  onTransfer?: ((log: DecryptedTransferLog) => void) | undefined
  onApproval?: ((log: DecryptedApprovalLog) => void) | undefined
  /** Told of a log that can't be decrypted, a failed poll or a callback that threw. It goes on. */
  onError?: ((error: Error) => void) | undefined
  /** Told when blocks that it has seen are gone, as after a dev node's restart or revert. */
  onRewind?: (() => void) | undefined
}

type Head = { number: Hex; hash: Hash }

/**
 * Reports a token's transfers and approvals that a key can read, from the next block on and each
 * once. It resolves to a function that stops watching.
 *
 * @example
 * const unwatch = await watchSRC20EventsWithKey(client, key, { address, onTransfer })
 */
export async function watchSRC20EventsWithKey(
  client: Client,
  viewingKey: Hex,
  parameters: WatchSRC20EventsParameters,
): Promise<() => void> {
  const { address, onTransfer, onApproval, onRewind } = parameters
  checkBytes('address', address, 20)
  computeKeyHash(viewingKey)
  const rpc = getSafeRpc(client)
  const getBlock = (tag: string) => rpc<Head | null>('eth_getBlockByNumber', [tag, false])
  const isOnChain = async ({ number, hash }: Head) => (await getBlock(number))?.hash === hash
  const first = (await getBlock('latest')) as Head
  const reported = new Set<string>()
  let last = first
  let active = true

  function onError(error: unknown): void {
    try {
      if (active) parameters.onError?.(error as Error)
    } catch {
      // There is no one left to tell, and the watcher must go on.
    }
  }

  function notify(callback: () => void): void {
    try {
      if (active) callback()
    } catch (error) {
      onError(error)
    }
  }

  async function findStart(): Promise<bigint> {
    if (await isOnChain(last)) return BigInt(last.number) + 1n
    notify(() => onRewind?.())
    return (await isOnChain(first)) ? BigInt(first.number) + 1n : 0n
  }

  // By block range and not by filter: a node forgets its filters, and the events with them.
  async function poll(): Promise<void> {
    const head = await getBlock('latest')
    if (!head || head.hash === last.hash) return
    const [fromBlock, toBlock] = [await findStart(), BigInt(head.number)]
    const query = { address, viewingKey, fromBlock, toBlock, onError }
    for (const { log, event } of fromBlock > toBlock ? [] : await fetchDecryptedLogs(rpc, query)) {
      const id = log.blockHash + log.logIndex
      if (reported.has(id)) continue
      reported.add(id)
      notify(() => (event.eventName === 'Transfer' ? onTransfer?.(event) : onApproval?.(event)))
    }
    last = head
  }

  let timer = setTimeout(async function repeat() {
    await poll().catch(onError)
    if (active) timer = setTimeout(repeat, client.pollingInterval)
  }, client.pollingInterval)
  return () => {
    active = false
    clearTimeout(timer)
  }
}
