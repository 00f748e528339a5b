'use client'

import { type ObservedCall, watchCalls } from '@shieldkit/viem-shielded'
import { useEffect, useRef, useState, useSyncExternalStore } from 'react'
import type { Client } from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { useClients, useOwner } from '../hookHelpers/useClients.js'
import { useStore } from '../hookHelpers/useStore.js'
import { useViewingKey } from '../hooks/useViewingKey.js'
import { formatCall, formatResult } from './format.js'

export type Entry = {
  id: string
  /** The client that made the call. */
  client: object
  call: ObservedCall
  /** How many times a read gave this same answer. */
  count: number
  /** A write's receipt, once it has one. */
  mined?: { status: 'success' | 'reverted'; gasUsed: bigint } | undefined
}

const describeRead = (call: ObservedCall) =>
  [call.shielded, call.address, formatCall(call), formatResult(call), call.error?.name].join()

/** Whether the call is a transparent read with no shielded argument. */
export function isPublicRead({ call }: Entry): boolean {
  return call.kind === 'read' && !call.shielded && call.exposed.length === 0
}

/**
 * A watched read runs on every block, and would soon push all else out of the list. So its repeats
 * are counted, and public reads have a limit of their own.
 */
function add(entries: readonly Entry[], entry: Entry, limit: number): Entry[] {
  const { call } = entry
  const same = entries.find(
    (other) =>
      call.kind === 'read' &&
      other.call.kind === 'read' &&
      other.client === entry.client &&
      other.call.address === call.address &&
      other.call.data === call.data &&
      other.call.shielded === call.shielded,
  )
  if (same && describeRead(same.call) === describeRead(call))
    return entries.map((other) =>
      other === same ? { ...same, call, count: same.count + 1 } : other,
    )
  const all = [entry, ...entries]
  const overLimit = all.filter((other) => isPublicRead(other) === isPublicRead(entry)).slice(limit)
  return all.filter((other) => !overLimit.includes(other))
}

/** The latest contract calls of the provider's current clients, newest first. */
export function useCallLog(limit: number): { entries: Entry[]; clear(): void } {
  const { publicClient, walletClient } = useClients()
  const owner = useOwner()
  const getPlayer = () => owner?.play?.getPlayer() ?? null
  const player = useSyncExternalStore(useStore().subscribe, getPlayer, getPlayer)
  const [entries, setEntries] = useState<readonly Entry[]>([])
  useWatchCalls(publicClient, setEntries, limit)
  useWatchCalls(walletClient, setEntries, limit)
  useWatchCalls(player, setEntries, limit)
  const isRevoked = useViewingKey().status === 'revoked'
  // Results that were read with a viewing key must not stay on screen after it is revoked.
  useEffect(() => {
    if (isRevoked) setEntries([])
  }, [isRevoked])
  const countSignOuts = () => owner?.signOuts
  const signOuts = useSyncExternalStore(useStore().subscribe, countSignOuts, countSignOuts)
  useEffect(() => {
    if (signOuts) setEntries([])
  }, [signOuts])
  return {
    // Effects run after a render, and that render must not show the last account's calls.
    entries: entries.filter(({ client }) =>
      [publicClient, walletClient, player].some((each) => each === client),
    ),
    clear: () => setEntries([]),
  }
}

function useWatchCalls(
  client: Client | null,
  update: (change: (entries: readonly Entry[]) => readonly Entry[]) => void,
  limit: number,
) {
  const callCount = useRef(0)
  useEffect(() => {
    if (!client) return
    const unwatch = watchCalls(client, {
      onCall(call) {
        const id = `${client.uid} ${++callCount.current}`
        update((entries) => add(entries, { id, client, call, count: 1 }, limit))
        if (!call.hash) return
        waitForTransactionReceipt(client, { hash: call.hash }).then(
          (mined) => update((all) => all.map((one) => (one.id === id ? { ...one, mined } : one))),
          // The entry stays pending, and whoever sent the write gets the error.
          () => {},
        )
      },
    })
    return () => {
      unwatch()
      update((entries) => entries.filter((entry) => entry.client !== client))
    }
  }, [client, update, limit])
}
