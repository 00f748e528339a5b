import {
  createScopeLookup,
  restoreSignIn,
  type ShieldedClient,
  type SignedIn,
  type SignInParameters,
  signIn,
} from '@shieldkit/viem-shielded'
import type { QueryClient } from '@tanstack/react-query'
import type { Address, Client } from 'viem'
import type { UseSignInErrorType } from '../errorTypes.js'
import type { Store } from '../provider/createStore.js'
import type { Owner } from '../provider/owner.js'
import { privateScopeKey } from '../query/keys.js'
import { getWalletScope, withWalletScope } from '../query/walletScope.js'
import { toError } from '../utils/classifyError.js'
import { fieldsOf } from '../utils/fieldsOf.js'

/** What is known of one scope. */
type Entry = {
  signedIn?: SignedIn | undefined
  reader?: ShieldedClient | undefined
  signing?: Promise<boolean> | undefined
  restoring?: Promise<void> | undefined
  isRestored?: boolean
  /** Counts the sign-outs, so that one of them cancels a sign-in that is under way. */
  signOuts: number
  error: UseSignInErrorType | null
}

/** One account's sign-ins. The hooks of all components share them. */
export type SignIns = {
  scopes: ReturnType<typeof createScopeLookup>
  getEntry(scope: Address): Readonly<Entry>
  restore(scope: Address, parameters: SignInParameters): void
  signIn(parameters: SignInParameters): Promise<boolean>
  signOut(address: Address): Promise<void>
}

/** The first `useSignIn` makes them, so that other apps bundle none of this. */
export function getSignIns(owner: Owner, store: Store, queryClient: QueryClient): SignIns {
  const { client } = owner
  const signIns = getWalletScope(client).getState(createSlot)
  signIns.current ??= createSignIns(owner, store, queryClient)
  return signIns.current
}

const createSlot = (): { current?: SignIns } => ({})

function createSignIns(owner: Owner, store: Store, queryClient: QueryClient): SignIns {
  const { client } = owner
  const scopes = createScopeLookup(client, store.notify)
  const entries = new Map<string, Entry>()
  /** Whether each contract was first met while signed in. Its reads then wait for its scope. */
  const mayBeCovered = new Map<string, boolean>()

  function getEntry(scope: Address): Entry {
    const entry = entries.get(scope.toLowerCase()) ?? { signOuts: 0, error: null }
    entries.set(scope.toLowerCase(), entry)
    return entry
  }

  function peekScope(address: Address): Address | undefined {
    const outcome = scopes.peek(address)
    return outcome?.status === 'fulfilled' ? (outcome.value ?? undefined) : undefined
  }

  function isPlayingAsOwner(address: Address): boolean {
    const scope = peekScope(address)
    const play = owner.play?.account
    return scope !== undefined && scope === play?.getScope() && play.playsWith(address) !== false
  }

  /** An address with no known scope has an entry too, for the error that says so. */
  const findEntry = async (address: Address) =>
    getEntry((await scopes.get(address).catch(() => undefined)) ?? address)

  owner.getReader = (address) => {
    const isAnySignedIn = [...entries.values()].some(({ reader }) => reader)
    if (!mayBeCovered.has(address)) mayBeCovered.set(address, isAnySignedIn)
    if (!scopes.peek(address) && isAnySignedIn && mayBeCovered.get(address)) return null
    const scope = peekScope(address)
    return (scope && getEntry(scope).reader) ?? client
  }

  /** What the wallet itself revealed in the scope would otherwise come back on screen. */
  function dropWalletSecrets(scope: Address) {
    void queryClient.resetQueries({
      queryKey: privateScopeKey(client),
      predicate({ queryKey }) {
        const { address } = fieldsOf(queryKey.at(-1))
        if ('signIn' in fieldsOf(queryKey[1]) || typeof address !== 'string') return false
        return peekScope(address as Address) === scope
      },
    })
  }

  async function adopt(entry: Entry, opening: Promise<SignedIn | undefined>) {
    const { signOuts } = entry
    const signedIn = await opening
    if (!signedIn || signedIn.signal.aborted) return
    if (entry.signOuts !== signOuts) return signedIn.signOut()
    const reader = toReader(signedIn, client)
    Object.assign(entry, { signedIn, reader })
    signedIn.signal.addEventListener('abort', () => {
      Object.assign(entry, { signedIn: undefined, reader: undefined })
      getWalletScope(reader).clear()
      owner.signOuts = (owner.signOuts ?? 0) + 1
      if (!client.signal?.aborted) dropWalletSecrets(signedIn.scope)
      // The owner's client also ends when the page unmounts, or its wallet moves to another chain.
      else if (store.getSnapshot().address !== client.account.address)
        signedIn.signOut().catch(() => {})
      store.notify()
    })
  }

  async function report(entry: Entry, action: Promise<unknown>) {
    entry.error = null
    await action.catch((error) => {
      entry.error = toError<UseSignInErrorType>(error)
    })
  }

  return {
    scopes,
    getEntry,
    restore(scope, parameters) {
      const entry = getEntry(scope)
      if (entry.restoring) return
      const isWanted = !entry.signedIn && !entry.signing
      const opening = isWanted ? restoreSignIn(client, parameters) : Promise.resolve(undefined)
      entry.restoring = report(entry, adopt(entry, opening)).then(() => {
        entry.isRestored = true
        store.notify()
      })
    },
    async signIn(parameters) {
      const entry = await findEntry(parameters.address)
      await entry.restoring
      if (entry.signedIn || isPlayingAsOwner(parameters.address)) return true
      entry.signing ??= report(entry, adopt(entry, signIn(client, parameters))).then(() => {
        entry.signing = undefined
        store.notify()
        return entry.signedIn !== undefined
      })
      store.notify()
      return entry.signing
    },
    async signOut(address) {
      const entry = getEntry(peekScope(address) ?? address)
      entry.signOuts++
      const scope = peekScope(address)
      const play = isPlayingAsOwner(address) ? owner.play?.account : undefined
      if (scope && play) dropWalletSecrets(scope)
      await report(entry, Promise.all([entry.signedIn?.signOut(), play?.signOut()]))
      store.notify()
    },
  }
}

/** The hooks' client for a scope. Its results have query keys of their own, below the wallet's. */
function toReader({ client, scope, expiresAt }: SignedIn, wallet: ShieldedClient): ShieldedClient {
  const session = { ...client.session, readPrompts: () => false }
  const reader = (client as Client).extend(() => ({ session, signInId: `${scope} ${expiresAt}` }))
  return withWalletScope(reader as Client as ShieldedClient, getWalletScope(wallet).declaredWrites)
}
