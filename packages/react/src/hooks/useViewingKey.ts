'use client'

import { addChainToWallet, type ViewingKeyStatus } from '@shieldkit/viem-shielded'
import { useCallback, useSyncExternalStore } from 'react'
import { type Address, createClient, custom, type EIP1193Provider } from 'viem'
import { type Config, useConfig } from 'wagmi'
import { WalletNotReadyError } from '../errors.js'
import type { UseViewingKeyErrorType } from '../errorTypes.js'
import { useCallState } from '../hookHelpers/useCallState.js'
import { useClients } from '../hookHelpers/useClients.js'
import { requireCurrent } from '../query/walletScope.js'
import { toError } from '../utils/classifyError.js'

export type UseViewingKeyReturnType = {
  /** `no-wallet` until a wallet is ready, and `not-needed` on a network without viewing keys. */
  status: ViewingKeyStatus | 'no-wallet' | 'not-needed'
  /** Why the latest of the three actions failed. Each resolves to whether it worked. */
  error: UseViewingKeyErrorType | null
  isPending: boolean
  /** Asks for the one signature, unless there is a key. */
  authorize(): Promise<boolean>
  /** Revokes the key, and removes everything that was read with it from the cache. */
  revoke(): Promise<boolean>
  /** Asks the wallet to add the chain, with the account's token. It works on the wrong chain too. */
  addToWallet(): Promise<boolean>
}

const idle: Pick<UseViewingKeyReturnType, 'error' | 'isPending'> = { error: null, isPending: false }

/** A client for the connected wallet, on any chain. wagmi's `getConnectorClient` refuses a wrong one. */
async function createConnectorClient({ state }: Config, account: Address | null) {
  const connector = state.connections.get(state.current ?? '')?.connector
  if (!connector || !account) throw new WalletNotReadyError()
  const provider = (await connector.getProvider()) as EIP1193Provider
  return createClient({ account, transport: custom(provider) })
}

/**
 * The connected account's viewing key, on TEN. Once it is `active`, private reads and events load
 * and watch with no prompt. On Seismic there is none, and `authorize` and `revoke` do nothing.
 *
 * @example
 * const { status, authorize, revoke } = useViewingKey()
 * return status === 'missing' && <button onClick={authorize}>Show my results</button>
 */
export function useViewingKey(): UseViewingKeyReturnType {
  const config = useConfig()
  const { walletClient, publicClient, address } = useClients()
  const session = walletClient?.session
  const subscribe = useCallback(
    (listener: () => void) => session?.subscribe(listener) ?? (() => {}),
    [session],
  )
  const status = useSyncExternalStore<UseViewingKeyReturnType['status']>(
    subscribe,
    () => (session ? (session.viewingKey?.getStatus() ?? 'not-needed') : 'no-wallet'),
    () => 'no-wallet',
  )

  const { state, begin } = useCallState(walletClient, idle)
  const run = useCallback(
    async (action: () => unknown) => {
      const report = begin({ error: null, isPending: true })
      try {
        await action()
        report(idle)
        return true
      } catch (error) {
        report({ error: toError<UseViewingKeyErrorType>(error), isPending: false })
        return false
      }
    },
    [begin],
  )

  const authorize = useCallback(
    () => run(() => requireCurrent(walletClient).session.viewingKey?.authorize()),
    [run, walletClient],
  )
  const revoke = useCallback(
    () => run(() => requireCurrent(walletClient).session.viewingKey?.revoke()),
    [run, walletClient],
  )
  const addToWallet = useCallback(
    () =>
      run(async () =>
        addChainToWallet(await createConnectorClient(config, address), {
          publicClient: publicClient ?? undefined,
        }),
      ),
    [run, config, address, publicClient],
  )
  return { status, ...state, authorize, revoke, addToWallet }
}
