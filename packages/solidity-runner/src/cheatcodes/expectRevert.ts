import type { FrameMessage, Outcome } from '@shieldkit/evm/internal'
import { type Address, getAddress, type Hex } from 'viem'
import { toHex } from '../vm/abi.js'
import type { CheatState, ExpectedRevert } from '../vm/CheatState.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { describeRevert, readMessage } from '../vm/describeRevert.js'
import type { ExecutorSettings } from '../vm/Executor.js'

/** What the caller gets in place of the revert. Zeros decode as nearly any return type. */
const standInOutput = new Uint8Array(8192)
const standInAddress = '0x0000000000000000000000000000000000000001'

function findMismatch(expected: ExpectedRevert, output: Hex, { contracts }: ExecutorSettings) {
  const { data, reverter, revertedBy, isPartial } = expected
  if (reverter && revertedBy && reverter !== revertedBy)
    return `Reverter != expected reverter: ${getAddress(revertedBy)} != ${getAddress(reverter)}`
  if (data === undefined) return undefined
  if (output === '0x' && data !== '0x') return 'call reverted as expected, but without data'
  if (isPartial && output.startsWith(data)) return undefined
  const actual = readMessage(output) ?? output
  if (actual === data || (data.startsWith('0x08c379a0') && readMessage(data) === actual))
    return undefined
  const [got, wanted] = [output, data].map((each) => describeRevert(each, contracts))
  return `Error != expected error: ${got} != ${wanted}`
}

/** Turns the expected revert into a success, and throws for any other end. Says if it did either. */
export function checkExpectedRevert(
  cheats: CheatState,
  message: FrameMessage,
  outcome: Outcome,
  settings: ExecutorSettings,
): boolean {
  const expected = cheats.expectedRevert
  if (!expected) return false
  const isCreation = message.kind === 'CREATE' || message.kind === 'CREATE2'
  if (outcome.error === 'revert' && (!expected.revertedBy || expected.count > 1))
    expected.revertedBy = message.address
  if (message.depth > expected.depth) return false

  cheats.expectedRevert = undefined
  if (!expected.sawCall && !settings.allowInternalExpectRevert)
    throw new CheatcodeError(
      outcome.error
        ? "call didn't revert at a lower depth than cheatcode call depth"
        : 'next call did not revert as expected',
    )
  const output = toHex(outcome.output)
  if (expected.count === 0) {
    if (outcome.error)
      throw new CheatcodeError(
        `call reverted with '${describeRevert(output, settings.contracts)}' when it was expected not to revert`,
      )
  } else {
    if (!outcome.error) throw new CheatcodeError('next call did not revert as expected')
    const mismatch = findMismatch(expected, output, settings)
    if (mismatch) throw new CheatcodeError(mismatch)
    if (++expected.seen < expected.count) cheats.expectedRevert = expected
  }
  outcome.error = undefined
  if (isCreation) message.address = standInAddress
  else outcome.output = standInOutput
  return true
}

/** Each overload has some of these parameters, in this order: the data, the reverter, the count. */
function overload(name: string, types: string[]): Cheatcode {
  const signature: string = `${name}(${types})`
  return cheatcode(signature, (args, { cheats, message }) => {
    if (cheats.expectedRevert)
      throw new CheatcodeError(
        `vm.${name}: you must call another function prior to expecting a second revert`,
      )
    cheats.expectedRevert = {
      depth: message.depth,
      data: types[0]?.startsWith('bytes') ? (args[0] as Hex) : undefined,
      isPartial: name === 'expectPartialRevert',
      reverter: args[types.indexOf('address')] as Address | undefined,
      count: Number(args[types.indexOf('uint64')] ?? 1),
      seen: 0,
    }
  })
}

export const expectRevertCheatcodes: Cheatcode[] = [
  ...[[], ['bytes4'], ['bytes']].flatMap((data) =>
    [[], ['address'], ['uint64'], ['address', 'uint64']].map((rest) =>
      overload('expectRevert', [...data, ...rest]),
    ),
  ),
  overload('expectPartialRevert', ['bytes4']),
  overload('expectPartialRevert', ['bytes4', 'address']),
]
