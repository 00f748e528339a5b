'use client'

import { type ObservedCall, type ShieldedClient, watchCalls } from '@shieldkit/viem-shielded'
import { useEffect, useRef, useState, useSyncExternalStore } from 'react'
import type { Client, Hash } from 'viem'
import { useClients, useOwner } from '../hookHelpers/useClients.js'
import { useStore } from '../hookHelpers/useStore.js'
import { useViewingKey } from '../hooks/useViewingKey.js'
import { getWriteHash } from '../utils/classifyError.js'
import { findOutcome, type Outcome } from './findOutcome.js'
import { formatCall, formatError, formatResult } from './format.js'

export type Entry = {
  id: string
  /** The client that made the call. */
  client: object
  call: ObservedCall
  /** How many times a read gave this same answer. */
  count: number
  /** Whose key signed it. A transparent read has no signature. */
  signer: Signer | 'a sign-in key' | undefined
  outcome?: Outcome | undefined
}

type Signer = 'the wallet' | 'the play account'

/** A write has a hash if it was sent, and so has its error if it may have been. */
export function getHash({ kind, hash, error }: ObservedCall): Hash | undefined {
  return kind === 'write' ? (hash ?? getWriteHash(error ?? null)) : undefined
}

const describeRead = (call: ObservedCall) =>
  [call.shielded, call.address, formatCall(call), formatResult(call), formatError(call)].join()

/** Whether the call is a transparent read with no shielded argument. */
export function isPublicRead({ call }: Entry): boolean {
  return call.kind === 'read' && !call.shielded && call.exposed.length === 0
}

/**
 * A watched read runs again and again, and would soon push all else out of the list. So its repeats
 * are counted in one entry, which moves to the top, and public reads have a limit of their own.
 */
function add(entries: readonly Entry[], entry: Entry, limit: number): Entry[] {
  const { call } = entry
  const same = entries.find(
    (other) =>
      call.kind === 'read' &&
      other.call.kind === 'read' &&
      other.client === entry.client &&
      other.signer === entry.signer &&
      other.call.address === call.address &&
      other.call.data === call.data &&
      other.call.shielded === call.shielded,
  )
  if (same && describeRead(same.call) === describeRead(call))
    return [{ ...same, call, count: same.count + 1 }, ...entries.filter((other) => other !== same)]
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
  useWatchCalls(walletClient, setEntries, limit, 'the wallet')
  useWatchCalls(player, setEntries, limit, 'the play account')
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
  client: Client | ShieldedClient | null,
  update: (change: (entries: readonly Entry[]) => readonly Entry[]) => void,
  limit: number,
  role?: Signer,
) {
  const callCount = useRef(0)
  useEffect(() => {
    if (!client) return
    const controller = new AbortController()
    const unwatch = watchCalls(client, {
      onCall(call) {
        const id = `${client.uid} ${++callCount.current}`
        const signer = call.sealed?.signedBy ? 'a sign-in key' : call.account && role
        update((entries) => add(entries, { id, client, call, count: 1, signer }, limit))
        const hash = getHash(call)
        if (!hash || !('session' in client)) return
        void findOutcome(client, hash, controller.signal).then((outcome) =>
          update((all) => all.map((one) => (one.id === id ? { ...one, outcome } : one))),
        )
      },
    })
    return () => {
      unwatch()
      controller.abort()
      update((entries) => entries.filter((entry) => entry.client !== client))
    }
  }, [client, update, limit, role])
}
