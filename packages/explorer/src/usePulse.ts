import { type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { Hex } from 'viem'
import type { Rpc } from './data/source.js'

type Activity = { next: number; epoch: string; changes: number }

export type Pulse = { isDev: boolean; blockNumber: number; epoch: string; revision: string }

const methodNotFound = -32601

/** Polls the node, and reloads the screen when the chain has changed. Empty blocks don't count. */
export function usePulse(node: Rpc, plain: Rpc): UseQueryResult<Pulse> {
  const queryClient = useQueryClient()
  const pulse = useQuery({
    queryKey: ['pulse'],
    async queryFn(): Promise<Pulse> {
      const [head, activity] = await Promise.all([
        plain<Hex>('eth_blockNumber'),
        node<Activity>('shieldkit_getActivity').catch((error: { code?: number }) => {
          if (error.code !== methodNotFound) throw error
        }),
      ])
      const blockNumber = Number(head)
      if (!activity) return { isDev: false, blockNumber, epoch: '', revision: head }
      const { epoch, next, changes } = activity
      return { isDev: true, blockNumber, epoch, revision: `${next} ${changes}` }
    },
    // A public node is shared, and has no way to tell that nothing has changed.
    refetchInterval: ({ state }) => (state.data?.isDev === false ? 4000 : 700),
  })
  const revision = pulse.isError ? undefined : pulse.data?.revision
  useEffect(() => {
    if (revision) void queryClient.invalidateQueries({ queryKey: ['explorer'] })
  }, [queryClient, revision])
  return pulse
}
