import {
  RequestExpiredError,
  type SealOptions,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import type { Query, QueryClient, QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import { watchExpiry } from '../utils/watchExpiry.js'
import { findQuery, getReadState, type ReadPosition, setReadState } from './readState.js'
import { findWalletScope, onViewingKeyLost } from './walletScope.js'

/** Runs a query's read, and notes in its `ReadState` the block it was signed at and its expiry. */
export async function trackRead<data>(
  walletClient: ShieldedClient,
  { client, queryKey }: QueryFunctionContext<QueryKey>,
  read: (sealOptions: SealOptions) => Promise<data>,
): Promise<data> {
  const query = findQuery(client, queryKey)
  if (!query) return read({})
  if (!findWalletScope(walletClient)) resetOnKeyLoss(walletClient, client, query)
  const prompts = walletClient.session.readPrompts()
  let position: ReadPosition | undefined
  let stopWatching = () => {}

  const setExpiry = (expiresAt: number | undefined) => {
    if (getReadState(query).expiresAt !== expiresAt) setReadState(query, { expiresAt })
  }

  try {
    const data = await read({
      onSigning(request) {
        const { blockNumber: number, blockHash: hash } = request
        const { changed } = getReadState(query)
        // A node refuses a read that names a block which it lacks. So a read that names the changed
        // block, or a later one, can't get the old value from a node that is behind.
        if (!prompts && changed && number < changed.blockNumber && Date.now() < changed.until)
          throw new RequestExpiredError('The node is behind the chain.')
        position = { block: { number, hash }, searchedTo: number }
        stopWatching()
        if (prompts) stopWatching = watchExpiry(walletClient, request, setExpiry)
      },
    })
    // A silent signer may sign at an older block than the one that the position has reached.
    if (position && (prompts || !getReadState(query).position?.block))
      setReadState(query, { position })
    if (getReadState(query).isUnconfirmed) setReadState(query, { isUnconfirmed: false })
    return data
  } finally {
    stopWatching()
    setExpiry(undefined)
  }
}

/** For a client with no scope: what its viewing key has read must go when that key does. */
function resetOnKeyLoss(walletClient: ShieldedClient, queryClient: QueryClient, query: Query) {
  if (!walletClient.session.viewingKey || getReadState(query).keyOwner === walletClient.uid) return
  setReadState(query, { keyOwner: walletClient.uid })
  const unwatchKey = onViewingKeyLost(walletClient, () => {
    void queryClient.resetQueries({ predicate: (other) => other === query })
  })
  const unsubscribe = queryClient.getQueryCache().subscribe((event) => {
    if (event.type !== 'removed' || event.query !== query) return
    unwatchKey()
    unsubscribe()
  })
}
