import type { NextBlockSettings } from '../../chain/chain.js'
import type { Clock } from '../../chain/clock.js'
import { limitExceeded, refuse } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import {
  expected,
  optional,
  readAddress,
  readBoolean,
  readHash,
  readNumber,
  readQuantity,
  readRecord,
} from '../params.js'
import type { Methods, Node } from '../types.js'

/** Half the largest safe integer, so that later timestamps in milliseconds stay exact. */
const maxTimestampMs = 2 ** 52

/** As on anvil, `evm_setTime` takes a larger number as milliseconds, which is what Ganache took. */
const maxSeconds = 1e12

/** Fewer empty blocks than this are stored whole, each with the hash of its header. */
const minRunLength = 100

const readSecondsAsMs = (value: unknown, name: string) => readNumber(value, name, 42) * 1000

/** Methods that decide when blocks are mined, and with what time, fee and limit. */
export function miningCheats({ chain, miner }: Node): Methods {
  function set(changes: Partial<NextBlockSettings>): void {
    chain.nextBlock = { ...chain.nextBlock, ...changes }
  }

  function setClock(changes: Partial<Clock>): void {
    const clock = { ...chain.nextBlock.clock, ...changes }
    if (Math.max(clock.offsetMs, clock.nextMs ?? 0) > maxTimestampMs)
      refuse('that time is too far ahead')
    set({ clock })
  }

  /** The time that the next block must not be before. */
  const latestMs = () => chain.nextBlock.clock.setMs ?? chain.ledger.head.timestampMs

  /**
   * How far chain time is ahead of real time. Each block adds at least a millisecond, so fast
   * mining can put the head block ahead of the clock's offset.
   */
  const aheadMs = () => Math.max(chain.nextBlock.clock.offsetMs, latestMs() - Date.now())

  function readFutureTime(value: unknown): number {
    const timestampMs = readSecondsAsMs(value, 'timestamp')
    const latest = Math.floor(latestMs() / 1000)
    if (timestampMs < latest * 1000)
      refuse(`timestamp ${timestampMs / 1000} is before that of the latest block, ${latest}`)
    return timestampMs
  }

  /** Whether the blocks to come will be empty too. A falling base fee may yet let a transaction in. */
  function isIdle(): boolean {
    const { head, pool } = chain.ledger
    return head.receipts.length === 0 && (pool.size === 0 || head.baseFee === chain.nextBaseFee)
  }

  async function mine(count: unknown, stepMs?: number): Promise<void> {
    const blocks = optional(readNumber, count, 'number of blocks') ?? 1
    if (blocks > limits.blocksPerMine)
      limitExceeded(`one request may mine ${limits.blocksPerMine} blocks. Ask for fewer at a time`)
    for (let mined = 0; mined < blocks; mined++) {
      const { nextMs } = chain.nextBlock.clock
      const fromMs = mined === 0 ? aheadMs() + Date.now() : chain.ledger.head.timestampMs
      if (stepMs) setClock({ nextMs: nextMs ?? fromMs + stepMs })
      await miner.mine()
      // The last block is mined as the first was, so that the clock goes on from it.
      const length = blocks - mined - 2
      if (length < minRunLength || !isIdle()) continue
      const runStepMs = stepMs || chain.nextBlock.clock.stepMs || 1
      if (chain.ledger.head.timestampMs + length * runStepMs > maxTimestampMs)
        refuse('that time is too far ahead')
      await miner.emptyBlocks.mineMany(length, runStepMs)
      mined += length
    }
  }

  return {
    anvil_mine: ([count, interval]) => mine(count, optional(readSecondsAsMs, interval, 'interval')),
    async evm_mine([parameter]) {
      const isOptions = typeof parameter === 'object' && parameter !== null
      const { timestamp, blocks } = isOptions
        ? readRecord(parameter, 'options')
        : { timestamp: parameter, blocks: undefined }
      if (timestamp != null) setClock({ nextMs: readFutureTime(timestamp) })
      await mine(blocks)
      return '0x0'
    },
    anvil_getAutomine: () => miner.mode === 'auto',
    anvil_getIntervalMining: () => (typeof miner.mode === 'number' ? miner.mode : null),
    async evm_setAutomine([enabled]) {
      if (readBoolean(enabled, 'enabled')) await miner.setMode('auto')
      else if (miner.mode === 'auto') await miner.setMode('manual')
    },
    evm_setIntervalMining([interval]) {
      const seconds = typeof interval === 'number' ? interval : readNumber(interval, 'interval')
      if (!(seconds >= 0 && seconds <= 86_400)) expected('interval', 'seconds, from 0 to 86400')
      return miner.setMode(seconds || 'manual')
    },
    evm_increaseTime([seconds]) {
      setClock({ offsetMs: aheadMs() + readSecondsAsMs(seconds, 'seconds') })
      return Math.round(chain.nextBlock.clock.offsetMs / 1000)
    },
    evm_setTime([timestamp]) {
      const given = readNumber(timestamp, 'timestamp', 52)
      const setMs = given > maxSeconds ? given : given * 1000
      setClock({ offsetMs: setMs - Date.now(), nextMs: undefined, setMs })
      return Math.max(Math.round((setMs - chain.ledger.head.timestampMs) / 1000), 0)
    },
    evm_setNextBlockTimestamp: ([timestamp]) => setClock({ nextMs: readFutureTime(timestamp) }),
    anvil_setBlockTimestampInterval: ([seconds]) =>
      setClock({ stepMs: readSecondsAsMs(seconds, 'interval') }),
    anvil_removeBlockTimestampInterval() {
      const wasSet = chain.nextBlock.clock.stepMs !== undefined
      setClock({ stepMs: undefined })
      return wasSet
    },
    anvil_setLoggingEnabled([enabled]) {
      chain.isLogging = readBoolean(enabled, 'enabled')
    },
    anvil_setCoinbase: ([address]) => set({ coinbase: readAddress(address, 'coinbase') }),
    anvil_setPrevRandao: ([value]) => set({ prevRandao: readHash(value, 'prevRandao') }),
    anvil_setNextBlockBaseFeePerGas: ([fee]) => set({ baseFee: readQuantity(fee, 'base fee', 64) }),
    evm_setBlockGasLimit([limit]) {
      const gasLimit = readQuantity(limit, 'gas limit', 64)
      if (gasLimit < 21_000n) expected('gas limit', 'at least 21000')
      set({ gasLimit })
      return true
    },
  }
}
