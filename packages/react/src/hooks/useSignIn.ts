'use client'

import type { SignInParameters } from '@shieldkit/viem-shielded'
import { useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo, useSyncExternalStore } from 'react'
import type { Address } from 'viem'
import type { AnyAbi } from '../abiTypes.js'
import type { UseSignInErrorType } from '../errorTypes.js'
import { useOwner } from '../hookHelpers/useClients.js'
import { useStore } from '../hookHelpers/useStore.js'
import type { Owner } from '../provider/owner.js'
import { getSignIns, type SignIns } from '../signIn/getSignIns.js'
import { toError } from '../utils/classifyError.js'
import { useLatest } from '../utils/useLatest.js'

export type UseSignInParameters = Omit<SignInParameters, 'address'> & {
  /** It is not needed, and is taken so that a generated contract can be passed as it is. */
  abi?: AnyAbi | undefined
  /** A contract that inherits `SignIn`. */
  address: Address | undefined
}

/**
 * - `loading`: the contract's scope, or a stored sign-in, is being looked up.
 * - `unsupported`: the contract does not inherit `SignIn`.
 * - `unneeded`: the network has viewing keys, as TEN does, and reads with those.
 */
export type SignInStatus =
  'disconnected' | 'loading' | 'unsupported' | 'unneeded' | 'signed-out' | 'signing' | 'signed-in'

export type UseSignInReturnType = {
  status: SignInStatus
  /** When the sign-in ends, as a time for `Date.now()`. */
  expiresAt: number | undefined
  error: UseSignInErrorType | null
  /** Asks for one signature, unless it is signed in. It resolves to whether it worked. */
  signIn(): Promise<boolean>
  /** Forgets the key, and drops the scope's secrets. */
  signOut(): Promise<void>
}

type State = Pick<UseSignInReturnType, 'status'> &
  Partial<Pick<UseSignInReturnType, 'expiresAt' | 'error'>> & { scope?: Address }

function getState(
  owner: Owner | null,
  signIns: SignIns | null,
  address: Address | undefined,
  hasStorage: boolean,
): State {
  if (!owner || !signIns) return { status: 'disconnected' }
  const outcome = address && signIns.scopes.peek(address)
  if (!address || !outcome) return { status: 'loading' }
  if (outcome.status === 'rejected') return { status: 'loading', error: toError(outcome.reason) }
  const scope = outcome.value
  const { signedIn, signing, isRestored, error } = signIns.getEntry(scope ?? address)
  if (!scope) return { status: 'unsupported', error }
  const play = owner.play?.account
  if (play?.getScope() === scope && play.playsWith(address) !== false)
    return { status: 'signed-in', expiresAt: play.getState().signedInUntil, error, scope }
  if (signedIn) return { status: 'signed-in', expiresAt: signedIn.expiresAt, error, scope }
  if (owner.client.session.viewingKey) return { status: 'unneeded' }
  const status = signing ? 'signing' : hasStorage && !isRestored ? 'loading' : 'signed-out'
  return { status, error, scope }
}

/**
 * One signature, with no gas, after which the hooks read every contract of this one's scope as the
 * wallet's own address, with no prompt, and watch it. The contract must inherit `SignIn`.
 *
 * @example
 * const { status, signIn } = useSignIn({ abi, address })
 * return status === 'signed-out' && <button onClick={signIn}>Sign in</button>
 */
export function useSignIn(parameters: UseSignInParameters): UseSignInReturnType {
  const { address } = parameters
  const hasStorage = parameters.storage !== undefined
  const store = useStore()
  const queryClient = useQueryClient()
  const owner = useOwner()
  const signIns = owner && getSignIns(owner, store, queryClient)
  const read = () => getState(owner, signIns, address, hasStorage)
  // As text, the state is the same value for as long as nothing changes.
  const describe = () => String(Object.values(read()))
  useSyncExternalStore(store.subscribe, describe, describe)
  const { status, expiresAt, error = null, scope } = read()

  const latest = useLatest(parameters)
  useEffect(() => {
    if (scope && hasStorage) signIns?.restore(scope, { ...latest.current, address: scope })
  }, [signIns, scope, hasStorage, latest])

  const actions = useMemo(
    () => ({
      async signIn() {
        if (!owner || !signIns || !address) return false
        if (owner.client.session.viewingKey) return true
        return signIns.signIn({ ...latest.current, address })
      },
      async signOut() {
        if (address) await signIns?.signOut(address)
      },
    }),
    [owner, signIns, address, latest],
  )
  return { status, expiresAt, error, ...actions }
}
