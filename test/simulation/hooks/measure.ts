import { abi, address } from '../chain.js'
import { kit, react, tanstack, wagmi } from './page.js'
import { onStage, type Stage } from './stage.js'

export type Page = {
  reads: number
  signer?: 'key' | 'wallet'
  /** `'wagmi'` is its documented way: `useReadContract`, invalidated on each `useBlockNumber`. */
  hook?: 'shielded' | 'wagmi' | 'events'
  watch?: true | 'contract'
  network?: 'seismic' | 'ten'
  blockMs?: number
}

function useWagmiRead(call: object) {
  const { data: block } = wagmi.useBlockNumber({ watch: true })
  const read = wagmi.useReadContract(call)
  react.useEffect(() => void read.refetch(), [block])
  return read
}

/** Opens a page of reads, and reveals them if the wallet prompts. `shown` has each one's result. */
export async function openReads(stage: Stage, { reads, hook, watch = true }: Page) {
  const shown = []
  const useRead = (index: number) => {
    const call = { abi, address, functionName: 'countPlus', args: [index] }
    if (hook === 'events') return kit.useShieldedEvents({ abi, address, eventName: 'Added' })
    return hook === 'wagmi' ? useWagmiRead(call) : kit.useShieldedRead({ ...call, watch })
  }
  const page = await stage.open(
    Array.from({ length: reads }, (_, index) => () => {
      const result = useRead(index)
      const isNew = result.data !== shown[index]?.data
      shown[index] = { ...result, at: isNew ? stage.clock.now() : shown[index]?.at }
    }),
  )
  await stage.clock.sleep(3000)
  for (const read of shown) if (read.needsSignature) await read.refetch()
  await stage.clock.sleep(3000)
  if (shown.some(({ data }) => data === undefined))
    throw new Error('A read did not load.', { cause: shown.find(({ error }) => error)?.error })
  return { page, shown }
}

export async function countRequests({ balancer, clock }: Stage, ms: number): Promise<number> {
  const before = balancer.traffic.length
  await clock.sleep(ms)
  return balancer.traffic.length - before
}

/** The requests of an idle minute, and of one in a hidden tab. */
export function measureIdle(page: Page) {
  return onStage(page, async (stage) => {
    await openReads(stage, page)
    const visible = await countRequests(stage, 60_000)
    tanstack.focusManager.setFocused(false)
    await stage.clock.sleep(1000)
    return { visible, hidden: await countRequests(stage, 60_000) }
  })
}

/** The mean milliseconds from the block with another player's move until every read shows it. */
export function measureDelay(page: Page, moves = 10) {
  return onStage(page, async (stage) => {
    const { shown } = await openReads(stage, page)
    let total = 0
    for (let move = 1; move <= moves; move++) {
      await stage.move()
      const minedAt = stage.clock.now()
      await stage.clock.sleep(3000 + move * 53)
      if (shown.some(({ data }, index) => data !== BigInt(move + index)))
        throw new Error(`Move ${move} was not shown.`)
      total += Math.max(...shown.map(({ at }) => at)) - minedAt
    }
    return total / moves
  })
}

/** How many query keys the page hashes for a block with a move. */
export function measureWork(reads: number) {
  return onStage({ blockMs: 0 }, async (stage) => {
    const { page } = await openReads(stage, { reads })
    const before = page.hashes
    await stage.move()
    await stage.clock.sleep(3000)
    return page.hashes - before
  })
}
