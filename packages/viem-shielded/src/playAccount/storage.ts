import { type Address, type Hash, type Hex, isHash } from 'viem'
import { generatePrivateKey, type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts'
import { PlayAccountStorageError } from '../errors/playAccount.js'
import { type Permit, parsePermit } from '../signIn/permit.js'
import { sleep } from '../utils/sleep.js'
import type { PlayAccountStorage } from './types.js'
import { withLock } from './withLock.js'

const storageLagMs = 1000

const phases = ['off', 'starting', 'active', 'stopping'] as const

/** How far the account has come. It is stored before each step, so that a reload can go on. */
export type Progress = {
  phase: (typeof phases)[number]
  /** The balance before the latest funding, or after the latest stop. More than this is new. */
  baseline: bigint
  /** A transfer from the owner that may be on its way. */
  transfer?: { sentAt: number; hash?: Hash | undefined } | undefined
  /** When the owner was asked for funds that have not come. A wallet may send them after a stop. */
  askedAt?: number | undefined
  /** Counts the stops, so that a start or a top-up in any tab knows that one has overtaken it. */
  stops: number
}

export const initialProgress: Progress = { phase: 'off', baseline: 0n, stops: 0 }

/** One owner's play account on one chain. Its key is an item of its own, which no step rewrites. */
export type Store = {
  read(): Promise<{
    account: PrivateKeyAccount | undefined
    progress: Progress
    permit: Permit | undefined
  }>
  savePermit(permit: Permit | undefined): Promise<void>
  /** Stores a new key, unless there is one. */
  createKey(): Promise<void>
  update(change: (progress: Progress) => Progress): Promise<Progress>
}

/** Damaged progress counts as `off`, from which the account can be started or emptied. */
function parseProgress(text: string | null | undefined): Progress {
  try {
    const { phase, baseline, transfer, askedAt, stops } = JSON.parse(text ?? '')
    if (!phases.includes(phase)) return initialProgress
    const sent = Number.isFinite(transfer?.sentAt) && {
      transfer: {
        sentAt: transfer.sentAt,
        hash: isHash(transfer.hash) ? transfer.hash : undefined,
      },
    }
    return {
      phase,
      baseline: BigInt(baseline),
      stops: Number(stops) || 0,
      askedAt: Number(askedAt) || undefined,
      ...sent,
    }
  } catch {
    return initialProgress
  }
}

function readPermit(text: string | null | undefined): Permit | undefined {
  try {
    return text ? parsePermit(JSON.parse(text)) : undefined
  } catch {
    return undefined
  }
}

export function openStore(
  given: PlayAccountStorage | undefined,
  chainId: number,
  owner: Address,
): Store {
  const prefix = `shieldkit.playAccount.v1.${chainId}.${owner.toLowerCase()}`
  const names = { key: `${prefix}.key`, progress: `${prefix}.progress`, permit: `${prefix}.permit` }
  let known: { key: string; account: PrivateKeyAccount } | undefined
  let queue: Promise<unknown> = Promise.resolve()

  /** Runs one use of the storage at a time. Its own errors are dropped: they may quote the key. */
  function access<result>(use: (storage: PlayAccountStorage) => Promise<result>): Promise<result> {
    const result = queue
      .then(() => use(given ?? localStorage))
      .catch((error) => {
        throw error instanceof PlayAccountStorageError ? error : new PlayAccountStorageError()
      })
    queue = result.catch(() => {})
    return result
  }

  async function write(storage: PlayAccountStorage, name: string, value: string) {
    await storage.setItem(name, value)
    // Some storage takes a value and keeps nothing.
    if (!(await storage.getItem(name))) throw new PlayAccountStorageError()
  }

  async function readAccount(storage: PlayAccountStorage) {
    const key = await storage.getItem(names.key)
    if (key === known?.key || (!key && !known)) return known?.account
    // The storage was cleared or changed under this page, whose key may still hold funds.
    if (known)
      await write(storage, key ? `${names.key}.${known.account.address}` : names.key, known.key)
    try {
      if (key) known = { key, account: privateKeyToAccount(key as Hex) }
    } catch {
      throw new PlayAccountStorageError(names.key)
    }
    return known?.account
  }

  return {
    read: () =>
      access(async (storage) => ({
        account: await readAccount(storage),
        progress: parseProgress(await storage.getItem(names.progress)),
        permit: readPermit(await storage.getItem(names.permit)),
      })),
    savePermit: (permit) =>
      access((storage) => write(storage, names.permit, JSON.stringify(permit ?? null))),
    createKey: () =>
      new Promise((resolve, reject) => {
        withLock(names.key, undefined, async () => {
          const isNew = await access(async (storage) => {
            if (await readAccount(storage)) return false
            await write(storage, names.key, generatePrivateKey())
            return true
          })
          resolve()
          // A lock can reach another tab before a change to `localStorage` does. That tab would make
          // a second key, and the owner would fund both.
          if (isNew && globalThis.navigator?.locks) await sleep(storageLagMs)
        }).catch(reject)
      }),
    update: (change) =>
      access(async (storage) => {
        const progress = change(parseProgress(await storage.getItem(names.progress)))
        const text = JSON.stringify({ ...progress, baseline: String(progress.baseline) })
        await write(storage, names.progress, text)
        return progress
      }),
  }
}
