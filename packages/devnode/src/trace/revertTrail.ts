import type { FrameMessage, Inspector, Outcome, RecordedCall } from '@shieldkit/evm/internal'
import { limits } from '../policy/limits.js'

/** The calls of a tree, in the order in which they began. */
const flatten = (call: RecordedCall): RecordedCall[] => [
  call,
  ...call.children.flatMap((child) => ('message' in child ? flatten(child) : [])),
]

const isPrecompile = ({ codeAddress, value }: FrameMessage) =>
  value === 0n && BigInt(codeAddress) < 0x100n

/**
 * An inspector for a second run of a failed transaction, which gives each failed call of `root` the
 * program counters that it ran last. A revert is often in code that the compiler made, such as an
 * overflow check, and only the steps before it have a source line. Watching each step is slow, so
 * the first run does not.
 */
export function followSteps(root: RecordedCall): Inspector {
  const calls = flatten(root).values()
  const open: { call: RecordedCall | undefined; pcs: Set<number> }[] = []
  return {
    enter(message): Outcome | undefined {
      const call: RecordedCall | undefined = calls.next().value
      open.push({ call, pcs: new Set() })
      // Precompiles answer as they did, or a new random number could lead to another line.
      return isPrecompile(message) && call?.outcome ? { ...call.outcome } : undefined
    },
    step({ pc }) {
      const pcs = open.at(-1)?.pcs
      pcs?.delete(pc)
      pcs?.add(pc)
    },
    exit(_, { error }) {
      const { call, pcs = [] } = open.pop() ?? {}
      if (error && call?.pcs && error === call.outcome?.error)
        call.pcs = [...pcs].slice(-limits.tracedSteps).reverse()
    },
  }
}
