import type { ShieldedClient } from '@shieldkit/viem-shielded'
import type { Query, QueryClient } from '@tanstack/react-query'
import type { Client, Hash } from 'viem'
import { max } from '../utils/max.js'
import { runLatest } from '../utils/runLatest.js'
import type { BlockWatcher } from './createBlockWatcher.js'
import type { Head } from './createChainTracker.js'
import { type Change, createChangeFinder, type FindChanges } from './findChanges.js'
import { getQueryAddress } from './keys.js'
import { wouldPrompt } from './privateQueryOptions.js'
import { getReadState, type ReadPosition, setReadState } from './readState.js'
import { getWalletScope } from './walletScope.js'

/** The private queries of one mounted hook. */
type Mounted = {
  queryClient: QueryClient
  walletClient: ShieldedClient | null
  queryHashes: readonly string[]
  watch: boolean
}

/** Checks a hook's queries on each poll, until the returned function is called. */
export type SecretMonitor = (mounted: Mounted) => () => void

type Secret = Mounted & { query: Query; position: ReadPosition }

/** How long a check may be overdue before a watched secret no longer counts as fresh. */
const patienceMs = 2_000

/**
 * Keeps old secrets from passing as fresh, and never prompts. It removes data whose chain was reset
 * or rewound. With `watch`, data that only a prompt could refresh turns stale once its contract has
 * changed, and any data is stale for as long as the chain can't be checked.
 */
export function createSecretMonitor(client: Client, blocks: BlockWatcher): SecretMonitor {
  const hooks = new Set<Mounted>()
  let timer: ReturnType<typeof setTimeout> | undefined

  function listSecrets(): Secret[] {
    const secrets = new Map<Query, Secret>()
    for (const mounted of hooks)
      for (const queryHash of mounted.queryHashes) {
        const query: Query | undefined = mounted.queryClient.getQueryCache().get(queryHash)
        if (query?.state.data === undefined || secrets.get(query)?.watch) continue
        const { position: known } = getReadState(query)
        const position = known ?? {}
        if (!known) setReadState(query, { position })
        secrets.set(query, { ...mounted, query, position })
      }
    return [...secrets.values()]
  }

  const check = runLatest(async (head: Head) => {
    const secrets = listSecrets()
    const addresses = secrets.filter(isSearched).map(({ query }) => getQueryAddress(query))
    const findChanges = createChangeFinder(client, blocks, head, addresses)
    const answers = new Map<Hash, Promise<boolean | undefined>>()
    answers.set(head.checked.hash, Promise.resolve(true))
    const isOnChain: BlockWatcher['isOnChain'] = (block) => {
      const answer = answers.get(block.hash) ?? blocks.isOnChain(block)
      answers.set(block.hash, answer)
      return answer
    }
    await Promise.allSettled(
      secrets.map(async (secret) => {
        if (!(await placeOnChain(secret, head, isOnChain))) return
        if (isSearched(secret) && !(await search(secret, head, findChanges))) return
        secret.position.missedChecks = 0
        if (isCurrent(secret)) setUnconfirmed(secret.query, false)
      }),
    )
  })

  function onPoll(head: Head | undefined): void {
    if (head) check(head)
    else for (const { query, watch } of listSecrets()) if (watch) setUnconfirmed(query, true)
  }

  /** A hidden tab and a request that hangs both end the checks, with no error. */
  function countMissedCheck(): void {
    const { pollingInterval } = client
    for (const { query, watch, position } of listSecrets()) {
      if (!watch) continue
      const missed = position.missedChecks ?? 0
      position.missedChecks = missed + 1
      if (missed > 1 && missed * pollingInterval >= patienceMs) setUnconfirmed(query, true)
    }
    timer = setTimeout(countMissedCheck, pollingInterval)
  }

  /** One subscription serves all hooks. Without `watch`, a slow one is enough to see a restart. */
  let subscription: { isSlow: boolean; stop(): void } | undefined
  let watching = 0
  function resubscribe(): void {
    const previous = subscription
    const isSlow = watching === 0
    subscription = hooks.size > 0 ? { isSlow, stop: blocks.subscribe(onPoll, isSlow) } : undefined
    previous?.stop()
    if (isSlow) clearTimeout(timer)
    else if (previous?.isSlow ?? true) timer = setTimeout(countMissedCheck, client.pollingInterval)
  }

  return (mounted) => {
    hooks.add(mounted)
    watching += Number(mounted.watch)
    resubscribe()
    return () => {
      hooks.delete(mounted)
      watching -= Number(mounted.watch)
      resubscribe()
    }
  }
}

function setUnconfirmed(query: Query, isUnconfirmed: boolean): void {
  if ((getReadState(query).isUnconfirmed ?? false) !== isUnconfirmed)
    setReadState(query, { isUnconfirmed })
}

/** A read that has finished since the check began has a new position, and is checked next time. */
function isCurrent({ query, position }: Secret): boolean {
  return getReadState(query).position === position
}

function isSearched({ watch, query }: Secret): boolean {
  if (!watch || query.state.isInvalidated) return false
  return getQueryAddress(query) !== undefined && wouldPrompt(query)
}

/** Gives true if the data was read from the chain of `head`, and removes it if it was not. */
async function placeOnChain(
  secret: Secret,
  head: Head,
  isOnChain: BlockWatcher['isOnChain'],
): Promise<boolean> {
  const { queryClient, query, position } = secret
  const { block } = position
  if (block && position.era !== head.era) {
    const isKept = await isOnChain(block)
    if (isKept === false && isCurrent(secret)) {
      setReadState(query, { position: {}, isUnconfirmed: false })
      void queryClient.resetQueries({ predicate: (other) => other === query })
    }
    // The watcher can't report the loss of a block that it has not seen yet.
    if (!isKept || block.number > head.number) return false
    if ((position.searchedTo ?? 0n) > block.number) position.searchedTo = block.number
  }
  position.era = head.era
  if (!block || block.number <= head.checked.number) position.block = head.checked
  return true
}

/** Marks the data as stale if its contract may have changed. It gives false if blocks are left. */
async function search(secret: Secret, head: Head, findChanges: FindChanges): Promise<boolean> {
  const { query, position } = secret
  const after = position.searchedTo ?? head.number
  const found = await findChanges(after)
  if ((!found || (await isChanged(secret, found.changes))) && isCurrent(secret)) query.invalidate()
  position.searchedTo = max(after, found?.searchedTo ?? after)
  return query.state.isInvalidated || position.searchedTo >= head.number
}

async function isChanged({ walletClient, query }: Secret, changes: Change[]): Promise<boolean> {
  const address = getQueryAddress(query)
  const hashes = new Set(
    changes.flatMap((change) => (change.address === address ? [change.hash] : [])),
  )
  if (hashes.size > 0 && walletClient)
    for (const { hash, changes } of [...getWalletScope(walletClient).declaredWrites])
      if (!changes(query)) hashes.delete(await hash)
  return hashes.size > 0
}
