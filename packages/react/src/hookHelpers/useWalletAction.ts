'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useCallback } from 'react'
import type { UseShieldedReadErrorType } from '../errorTypes.js'
import type { CallTarget, Purpose } from '../provider/owner.js'
import { requireCurrent } from '../query/walletScope.js'
import { toError } from '../utils/classifyError.js'
import { useLatest } from '../utils/useLatest.js'
import { useCallState } from './useCallState.js'
import { useClients } from './useClients.js'

type State<result, error> = { isLoading: boolean; error: error | null; result: result | null }

const idle = { isLoading: false, error: null, result: null }

/** An uncached action of the wallet client. `run` keeps its identity while the wallet does. */
export function useWalletAction<result, error extends Error = UseShieldedReadErrorType>(
  target: CallTarget,
  purpose: Purpose,
  action: (client: ShieldedClient) => Promise<result>,
): State<result, error> & { run(): Promise<result> } {
  const { walletClient } = useClients(target, purpose)
  const { state, begin } = useCallState<State<result, error>>(walletClient, idle)
  const latestAction = useLatest(action)
  const run = useCallback(async () => {
    const report = begin({ ...idle, isLoading: true })
    try {
      const result = await latestAction.current(requireCurrent(walletClient))
      report({ isLoading: false, result })
      return result
    } catch (error) {
      report({ isLoading: false, error: toError<error>(error) })
      throw error
    }
  }, [walletClient, begin, latestAction])
  return { ...state, run }
}
