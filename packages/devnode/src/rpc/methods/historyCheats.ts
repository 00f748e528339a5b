import { bytesToHex, hexToBytes } from 'viem'
import type { NextBlockSettings } from '../../chain/chain.js'
import { createGenesis } from '../../chain/genesis.js'
import type { Entry } from '../../chain/types.js'
import { DevnodeError, limitExceeded, refuse } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { dumpEntries, loadEntries } from '../../storage/encryptedStore.js'
import { quantity } from '../format.js'
import { optional, readBytes, readNumber, readRecord } from '../params.js'
import type { Methods, Node } from '../types.js'
import {
  mineExactly,
  type ReadReorgTransaction,
  type ReorgTransaction,
  readNewBlocks,
} from './reorg.js'

type Snapshot = { entries: number; nextBlock: NextBlockSettings }

/** Cheat methods that snapshot, revert, reorganise, reset, dump and load the chain. */
export function historyCheats(node: Node, readTransaction: ReadReorgTransaction): Methods {
  const { chain, config, miner } = node
  const { ledger } = chain
  const snapshots = new Map<number, Snapshot>()
  let nextId = 0

  function deleteSnapshots(shouldDelete: (id: number, snapshot: Snapshot) => boolean): void {
    for (const [id, snapshot] of snapshots) if (shouldDelete(id, snapshot)) snapshots.delete(id)
  }

  async function replaceChain(entries: Entry[]): Promise<void> {
    await chain.rewind(0, entries)
    snapshots.clear()
    chain.nextBlock = chain.defaultNextBlock()
    await miner.mineReady()
  }

  /** Removes the last `depth` blocks, and mines `blocks`. If one is refused, the old ones return. */
  async function replaceBlocks(depth: number, blocks: ReorgTransaction[][]): Promise<void> {
    const { number } = ledger.head
    if (depth > number) refuse(`cannot roll back ${depth} blocks: only ${number} were mined`)
    if (depth === 0) return
    await ledger.endRun()
    const { keep, entries: ending } = ledger.findCut(number - depth)
    const before = { entries: ledger.entries.slice(keep), nextBlock: chain.nextBlock }
    // Keep the current pool. Rewinding alone would put transactions that were mined since back
    // into it.
    const dropped = ledger.entries.slice(0, keep).flatMap(({ pooled }) => pooled?.hash ?? [])
    const waiting = ledger.pool.list().map((pooled) => ({ pooled }))
    await chain.rewind(keep, [...ending, { dropped }, ...waiting])
    const clock = { ...chain.defaultNextBlock().clock, stepMs: chain.nextBlock.clock.stepMs }
    chain.nextBlock = { ...chain.nextBlock, clock }
    try {
      for (const transactions of blocks) await mineExactly(node, transactions)
    } catch (error) {
      await chain.rewind(keep, before.entries)
      chain.nextBlock = before.nextBlock
      for (const { block } of before.entries) if (block) chain.mined.emit(block)
      throw error
    }
    deleteSnapshots((_, { entries }) => entries > keep)
  }

  function readDump(parameter: unknown): Entry[] {
    const bytes = hexToBytes(readBytes(parameter, 'state'))
    try {
      return loadEntries(bytes, config)
    } catch (error) {
      if (error instanceof DevnodeError) refuse(error.message)
      throw error
    }
  }

  return {
    async evm_snapshot() {
      await ledger.endRun()
      snapshots.set(nextId, { entries: ledger.entries.length, nextBlock: chain.nextBlock })
      return quantity(nextId++)
    },
    async evm_revert([parameter]) {
      const id = readNumber(parameter, 'snapshot id')
      const snapshot = snapshots.get(id)
      if (!snapshot) return false
      await chain.rewind(snapshot.entries)
      chain.nextBlock = snapshot.nextBlock
      deleteSnapshots((other) => other >= id)
      return true
    },
    async anvil_rollback([parameter]) {
      await replaceBlocks(optional(readNumber, parameter, 'depth') ?? 1, [])
    },
    async anvil_reorg([parameter, pairs]) {
      const depth = readNumber(parameter, 'depth')
      if (depth > limits.reorgDepth)
        limitExceeded(`a reorg may be ${limits.reorgDepth} blocks deep. Use anvil_rollback`)
      await replaceBlocks(depth, readNewBlocks(depth, pairs, readTransaction))
    },
    anvil_reset([options]) {
      const { forking } = readRecord(options ?? {}, 'options')
      if (readRecord(forking ?? {}, 'forking').jsonRpcUrl)
        refuse('forking is not supported: the private state of another chain cannot be read')
      // Build a new genesis block: a stored one may have other accounts, or an older release's
      // contracts.
      return replaceChain([createGenesis(config, chain.network)])
    },
    async anvil_dumpState() {
      await ledger.endRun()
      return bytesToHex(dumpEntries(ledger.entries, config))
    },
    async anvil_loadState([dump]) {
      await replaceChain(readDump(dump))
      return true
    },
  }
}
