import type { Address, Client, Hex } from 'viem'
import { getLogReader } from '../../logs/reader.js'
import { type PollSchedule, watchLogs } from '../../logs/watchLogs.js'
import type { DecryptedApprovalLog, DecryptedTransferLog } from './decryptLog.js'
import { decryptLogs, getKeyFilter } from './decryptLogs.js'

export type WatchSRC20EventsParameters = PollSchedule & {
  address: Address
  /** The first block to report. The default is the next one. */
  fromBlock?: bigint | undefined
  onTransfer?: ((log: DecryptedTransferLog) => void) | undefined
  onApproval?: ((log: DecryptedApprovalLog) => void) | undefined
  /** Told of a log that can't be decrypted, a failed poll or a callback that threw. It goes on. */
  onError?: ((error: Error) => void) | undefined
  /** Told when blocks that it has seen are gone, as after a dev node's restart or revert. */
  onRewind?: (() => void) | undefined
}

/**
 * Reports a token's transfers and approvals that a key can read, from the next block on and each
 * once, in order. It resolves to a function that stops watching.
 *
 * @example
 * const unwatch = await watchSRC20EventsWithKey(client, key, { address, onTransfer })
 */
export async function watchSRC20EventsWithKey(
  client: Client,
  viewingKey: Hex,
  parameters: WatchSRC20EventsParameters,
): Promise<() => void> {
  const { address, fromBlock, onTransfer, onApproval, onError, onRewind } = parameters
  const filter = getKeyFilter(address, viewingKey)
  return watchLogs(client, {
    start: await getLogReader(client).getStart(),
    fromBlock,
    schedule: parameters.schedule,
    onError,
    getFilter: () => filter,
    async onLogs(logs, notify) {
      const skip = (error: Error) => notify(() => onError?.(error))
      for (const event of await decryptLogs(client, logs, viewingKey, skip))
        notify(() => (event.eventName === 'Transfer' ? onTransfer?.(event) : onApproval?.(event)))
    },
    onRewind: (_, notify) => notify(() => onRewind?.()),
  })
}
