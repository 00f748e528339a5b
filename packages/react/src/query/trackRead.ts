import type { SealOptions } from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import { watchExpiry } from '../utils/watchExpiry.js'
import { findQuery, getReadState, type ReadPosition } from './readState.js'

/** Runs a query's read, and notes in its `ReadState` the block it was signed at and its expiry. */
export async function trackRead<data>(
  walletClient: SessionClient,
  { client, queryKey }: QueryFunctionContext<QueryKey>,
  read: (sealOptions: SealOptions) => Promise<data>,
): Promise<data> {
  const query = findQuery(client, queryKey)
  if (!query) return read({})
  const state = getReadState(query)
  const prompts = walletClient.session.readPrompts()
  let position: ReadPosition | undefined
  let stopWatching = () => {}

  const setExpiry = (expiresAt: number | undefined) => {
    if (state.expiresAt === expiresAt) return
    state.expiresAt = expiresAt
    client.getQueryCache().notify({ type: 'observerResultsUpdated', query })
  }

  try {
    const data = await read({
      onSigning(request) {
        const { blockNumber: number, blockHash: hash } = request
        position = { block: { number, hash }, readAt: number }
        stopWatching()
        if (prompts) stopWatching = watchExpiry(walletClient, request, setExpiry)
      },
    })
    // A silent signer may sign at an older block than the one that the position has reached.
    if (position && (prompts || !state.position.block)) state.position = position
    return data
  } finally {
    stopWatching()
    setExpiry(undefined)
  }
}
