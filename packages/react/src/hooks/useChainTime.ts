'use client'

import { useEffect, useState } from 'react'
import type { Client } from 'viem'
import { usePublicClient } from '../hookHelpers/useClients.js'
import { useStore } from '../hookHelpers/useStore.js'
import { watchChainTime } from '../query/watchChainTime.js'

export type UseChainTimeParameters = {
  /** A chain of the wagmi config. Defaults to the app's. */
  chainId?: number | undefined
}

/**
 * The chain's time in seconds, for a countdown to a contract's deadline. It ticks each second, and
 * follows a chain whose clock differs from the device's or is moved. It is `undefined` on the
 * server, and until the node has answered.
 *
 * @example
 * const now = useChainTime()
 * const isOver = (deadline: bigint) => now !== undefined && now >= deadline
 */
export function useChainTime({ chainId }: UseChainTimeParameters = {}): bigint | undefined {
  const client = usePublicClient(chainId)
  const { getWatchers } = useStore()
  const [time, setTime] = useState<{ client: Client; seconds: bigint }>()
  useEffect(() => {
    if (!client) return undefined
    const { blocks } = getWatchers(client)
    return watchChainTime(client, blocks, (seconds) => setTime({ client, seconds }))
  }, [client, getWatchers])
  return time?.client === client ? time.seconds : undefined
}
