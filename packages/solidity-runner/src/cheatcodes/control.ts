import type { FrameMessage, Outcome } from '@shieldkit/evm/internal'
import { type Hex, hexToString, stringToHex, zeroAddress } from 'viem'
import { toBytes, toHex } from '../vm/abi.js'
import type { CheatState } from '../vm/CheatState.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
  RawRevert,
} from '../vm/cheatcode.js'

// `assume` and `skip` revert with forge's marks, which reach the runner as the test's revert data.
const assumeMark = stringToHex('FOUNDRY::ASSUME')
const skipMark = stringToHex('FOUNDRY::SKIP')

/** Whether `vm.assume` rejected the run's arguments. */
export const isRejected = ({ error, output }: { error: unknown; output: Hex }): boolean =>
  error !== undefined && output === assumeMark

/** The reason given to `vm.skip`, which may be empty, if the run was skipped. */
export function getSkipReason(result: { error: unknown; output: Hex }): string | undefined {
  if (result.error === undefined || !result.output.startsWith(skipMark)) return undefined
  return hexToString(`0x${result.output.slice(skipMark.length)}`)
}

function skip({ cheats, message }: CheatcodeContext, isSkipped: boolean, reason: string): void {
  if (!isSkipped) return
  if (message.depth > 1) throw new CheatcodeError('vm.skip: `skip` can only be used at test level')
  cheats.hasSkipped = true
  throw new RawRevert(toBytes(`${skipMark}${stringToHex(reason).slice(2)}`))
}

function assumeNoRevert(
  { cheats, message }: CheatcodeContext,
  reverts: CheatState['assumedReverts'],
): void {
  cheats.assumeNoRevertDepth = message.depth
  cheats.assumedReverts = reverts
  cheats.assumedReverter = undefined
}

/** After `assumeNoRevert`, turns the next call's revert into a rejection. Says if it did. */
export function checkAssumption(
  cheats: CheatState,
  message: FrameMessage,
  outcome: Outcome,
): boolean {
  const depth = cheats.assumeNoRevertDepth
  if (depth === undefined) return false
  cheats.assumedReverter = outcome.error ? (cheats.assumedReverter ?? message.address) : undefined
  if (message.depth > depth) return false
  cheats.assumeNoRevertDepth = undefined
  if (outcome.error !== 'revert') return false
  const output = toHex(outcome.output)
  const isAssumed = cheats.assumedReverts.some(
    ([reverter, isPartial, data]) =>
      (reverter === zeroAddress || reverter === cheats.assumedReverter) &&
      (isPartial ? output.slice(0, 10) === data.slice(0, 10) : output === data),
  )
  if (!isAssumed && cheats.assumedReverts.length > 0) return false
  outcome.output = toBytes(assumeMark)
  return true
}

export const controlCheatcodes: Cheatcode[] = [
  cheatcode('assume(bool)', ([holds]) => {
    if (!holds) throw new RawRevert(toBytes(assumeMark))
  }),
  cheatcode('assumeNoRevert()', (_, context) => assumeNoRevert(context, [])),
  cheatcode('assumeNoRevert((address,bool,bytes))', (reverts, context) =>
    assumeNoRevert(context, reverts),
  ),
  cheatcode('assumeNoRevert((address,bool,bytes)[])', ([reverts], context) =>
    assumeNoRevert(context, reverts),
  ),
  cheatcode('skip(bool)', ([isSkipped], context) => skip(context, isSkipped, '')),
  cheatcode('skip(bool,string)', ([isSkipped, why], context) => skip(context, isSkipped, why)),
  // forge-std asks this inside a `try`, to learn whether the test runs on a fork.
  cheatcode('activeFork() returns (uint256)', () => {
    throw new CheatcodeError('vm.activeFork: no active fork')
  }),
]
