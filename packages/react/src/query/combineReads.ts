import type { QueryObserverResult } from '@tanstack/react-query'
import type { UseShieldedReadErrorType } from '../errorTypes.js'

/** One read among several, in the shape that wagmi gives with `allowFailure`. */
export type Outcome<result = unknown> =
  | { status: 'success'; result: result; error?: undefined }
  | { status: 'failure'; result?: undefined; error: UseShieldedReadErrorType }

type Read = QueryObserverResult<unknown, UseShieldedReadErrorType>

/** These say nothing of the contract, and the reads after them must not be asked for. */
function stopsAll({ error }: Read): boolean {
  return ['UserRejectedRequestError', 'WalletChangedError', 'WalletNotReadyError'].includes(
    error?.name ?? '',
  )
}

function toOutcome(read: Read | undefined): Outcome | undefined {
  if (read?.error && !stopsAll(read)) return { status: 'failure', error: read.error }
  return read?.data === undefined ? undefined : { status: 'success', result: read.data }
}

/** The data of several reads. `order` has the index in `reads` of each call. */
export function combineReads(
  reads: readonly Read[],
  order: readonly number[] | undefined,
  allowFailure: boolean,
): { data: unknown[] | undefined; error: UseShieldedReadErrorType | null } {
  const failed = reads.find((read) => (allowFailure ? stopsAll(read) : read.error))
  const data = order?.map((index) => (allowFailure ? toOutcome(reads[index]) : reads[index]?.data))
  return { data: data?.includes(undefined) ? undefined : data, error: failed?.error ?? null }
}

/**
 * Refetches reads, and gives the new result of each. Prompts open one at a time, because a request
 * that waits behind another prompt may expire before its user sees it.
 */
export async function refetchInTurn(
  reads: readonly Read[],
  prompts: boolean,
): Promise<Map<Read, Read>> {
  const results = new Map<Read, Read>()
  async function refetch(read: Read) {
    // Cancelling a read cannot close its prompt, so a read in flight is shared.
    const result = await read.refetch({ cancelRefetch: false })
    results.set(read, result)
    return result
  }
  if (!prompts) await Promise.all(reads.map(refetch))
  else for (const read of reads) if (stopsAll(await refetch(read))) break
  return results
}
