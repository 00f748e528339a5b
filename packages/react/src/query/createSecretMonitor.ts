import {
  type BlockId,
  getEndpoint,
  RequestFailedError,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'
import { type Client, numberToHex } from 'viem'
import { fieldsOf } from '../utils/fieldsOf.js'
import { max } from '../utils/max.js'
import type { BlockWatcher, Head } from './createBlockWatcher.js'
import { type Change, findChanges, type GetBlock } from './findChanges.js'
import { wouldPrompt } from './privateQueryOptions.js'
import { findQuery, getReadState, type ReadPosition, setReadState } from './readState.js'
import { getWalletScope } from './walletScope.js'

/** The private queries of one mounted hook. */
type Mounted = {
  queryClient: QueryClient
  walletClient: ShieldedClient | null
  queryKeys: readonly QueryKey[]
  watch: boolean
}

/** Checks a hook's queries on each poll, until the returned function is called. */
export type SecretMonitor = (mounted: Mounted) => () => void

type Secret = Mounted & { query: Query; position: ReadPosition; address: string | undefined }

/**
 * Keeps old secrets from passing as fresh, and never prompts. It removes data whose chain was reset
 * or rewound. With `watch`, it marks data that only a prompt could refresh as stale once its
 * contract has changed. One round of requests serves all hooks.
 */
export function createSecretMonitor(client: Client, blocks: BlockWatcher): SecretMonitor {
  const { rpc, isRewound } = getEndpoint(client)
  const hooks = new Set<Mounted>()
  let isChecking = false

  async function check(head: Head) {
    const all = [...hooks].flatMap(listSecrets)
    const needsTransactions = all.some(isSearched)
    const getBlock: GetBlock = memoize((number) =>
      rpc('eth_getBlockByNumber', [numberToHex(number), needsTransactions]),
    )
    const isGone = memoize(async (block: BlockId) => {
      if (block.hash === head.hash || block.hash === head.parentHash) return false
      const next = block.number + 1n
      const child = next < head.number ? await getBlock(next) : undefined
      return child ? child.parentHash !== block.hash : isRewound(block)
    })
    for (const secret of all) {
      const { queryClient, query, position } = secret
      const { block } = position
      const hasLeftChain = block && (await isGone(block))
      if (!isCurrent(secret)) continue
      if (hasLeftChain) {
        setReadState(query, { position: {} })
        void queryClient.resetQueries({ predicate: (other) => other === query })
      } else if (!block || block.number <= head.number) position.block = head
    }
    await markStale(all.filter(isCurrent).filter(isSearched), head, getBlock)
  }

  async function markStale(secrets: Secret[], head: Head, getBlock: GetBlock) {
    let from = head.number
    for (const { position } of secrets) {
      position.readAt ??= head.number
      position.searchedTo ??= position.readAt
      if (position.searchedTo < from) from = position.searchedTo
    }
    if (from === head.number) return
    const addresses = [...new Set(secrets.flatMap(({ address }) => address ?? []))]
    const found = await findChanges({ rpc, getBlock, head }, addresses, from).catch((error) => {
      // If the node refuses the search, nothing shows that the data is still fresh.
      if (!(error instanceof RequestFailedError) || head.number - from < minRefusedRange)
        throw error
    })
    for (const secret of secrets) {
      const { position, query } = secret
      const isStale = !found || (await isChanged(secret, found.changes))
      if (isStale && isCurrent(secret)) query.invalidate()
      if (found) position.searchedTo = max(position.searchedTo ?? 0n, found.searchedTo)
    }
  }

  async function onPoll(head: Head | undefined) {
    if (!head || isChecking) return
    isChecking = true
    // A check that fails is made again on the next poll.
    await check(head).catch(() => {})
    isChecking = false
  }

  return (mounted) => {
    hooks.add(mounted)
    const unsubscribe = blocks.subscribe(onPoll, !mounted.watch)
    return () => {
      hooks.delete(mounted)
      unsubscribe()
    }
  }
}

/** A refusal of a shorter range is taken for a passing fault, such as a node that is behind. */
const minRefusedRange = 16n

function listSecrets(mounted: Mounted): Secret[] {
  return mounted.queryKeys.flatMap((queryKey) => {
    const query = findQuery(mounted.queryClient, queryKey)
    if (query?.state.data === undefined) return []
    const { position: known } = getReadState(query)
    const position = known ?? {}
    if (!known) setReadState(query, { position })
    const { address } = fieldsOf(queryKey.at(-1))
    return { ...mounted, query, address: address?.toString(), position }
  })
}

/** A read that has finished since the check began has a new position, and is checked next time. */
function isCurrent({ query, position }: Secret): boolean {
  return getReadState(query).position === position
}

function isSearched({ watch, address, query }: Secret): boolean {
  return watch && address !== undefined && !query.state.isInvalidated && wouldPrompt(query)
}

async function isChanged(secret: Secret, changes: readonly Change[]): Promise<boolean> {
  const { walletClient, query, address, position } = secret
  const hashes = new Set(
    changes
      .filter((change) => change.address?.toLowerCase() === address)
      .filter(({ blockNumber }) => blockNumber > (position.readAt ?? 0n))
      .map(({ hash }) => hash),
  )
  if (hashes.size > 0 && walletClient)
    for (const { hash, changes } of [...getWalletScope(walletClient).declaredWrites])
      if (!changes(query)) hashes.delete(await hash)
  return hashes.size > 0
}

function memoize<key, value>(compute: (key: key) => Promise<value>): (key: key) => Promise<value> {
  const results = new Map<key, Promise<value>>()
  return (key) => {
    const result = results.get(key) ?? compute(key)
    results.set(key, result)
    return result
  }
}
