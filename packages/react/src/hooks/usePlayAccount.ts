'use client'

import { InvalidParameterError, type PlayAccountState } from '@shieldkit/viem-shielded'
import { useMemo, useSyncExternalStore } from 'react'
import type { Address } from 'viem'
import { useOwner } from '../hookHelpers/useClients.js'
import { useRefreshQueries } from '../hookHelpers/useRefreshQueries.js'
import { useStore } from '../hookHelpers/useStore.js'
import { balanceFilter } from '../query/writeFilter.js'

export type UsePlayAccountReturnType = Omit<PlayAccountState, 'status' | 'owner'> & {
  /** `disconnected` until a wallet is connected and its play account has been looked up. */
  status: PlayAccountState['status'] | 'disconnected'
  /** The connected wallet's account. */
  owner: Address | undefined
  /** While the funding prompt is open, about when its request expires, as a time for `Date.now()`. */
  expiresAt: number | undefined
  /** Makes the key if there is none, and funds it unless it has enough. It resolves to whether it worked. */
  start(): Promise<boolean>
  /** Fills it up to the allowance. It resolves to whether it worked. */
  topUp(): Promise<boolean>
  /** Sends all but dust back, and returns to the wallet. It resolves to whether it worked. */
  stop(): Promise<boolean>
}

const disconnected = {
  status: 'disconnected',
  address: undefined,
  owner: undefined,
  balance: undefined,
  symbol: undefined,
  signedInUntil: undefined,
  isWriteWaiting: false,
  isPending: false,
  error: null,
} as const

const getNothing = () => undefined

/**
 * A key in the page that the wallet funds once. The hooks then sign with it, with no prompt, for the
 * contracts in the provider's `playAccount` option. It is a player of its own, unless that option has
 * `signIn`: then it plays as its owner. The funding links the two in public.
 *
 * @example
 * const { status, start, stop } = usePlayAccount()
 * return <button onClick={status === 'off' ? start : stop}>{status}</button>
 */
export function usePlayAccount(): UsePlayAccountReturnType {
  const { subscribe, hasPlayAccount } = useStore()
  if (!hasPlayAccount)
    throw new InvalidParameterError(
      'usePlayAccount needs <ShieldedWalletProvider options={{ playAccount: { allowance, contracts } }}>.',
    )
  const owner = useOwner()
  const play = owner?.play
  const state = useSyncExternalStore(subscribe, () => play?.account.getState(), getNothing)
  const expiresAt = useSyncExternalStore(subscribe, () => play?.getExpiry(), getNothing)
  const refreshQueries = useRefreshQueries()

  const actions = useMemo(() => {
    const bind = (action: 'start' | 'topUp' | 'stop') => async () => {
      if (!owner || !play || owner.client.signal?.aborted) return false
      const worked = await play.account[action]().then(
        () => true,
        () => false,
      )
      const gasToken = await owner.client.session.getGasToken?.().catch(getNothing)
      void refreshQueries(balanceFilter({ ...owner.client.chain, ...(gasToken && { gasToken }) }))
      return worked
    }
    return { start: bind('start'), topUp: bind('topUp'), stop: bind('stop') }
  }, [owner, play, refreshQueries])

  return { ...(state ?? disconnected), expiresAt, ...actions }
}
