import type { FrameView } from '@shieldkit/evm/internal'
import type { CheatState } from '../vm/CheatState.js'
import { type Cheatcode, type CheatcodeContext, cheatcode } from '../vm/cheatcode.js'

const getGasLeft = ({ run, message }: CheatcodeContext) =>
  run.frames.reduce((sum, { gas }) => sum + gas, message.gas)

/** What `gasleft()` gives during a pause: what the frame had as the pause, or the frame, began. */
export function getPausedGas({ gasPause }: CheatState, { message }: FrameView): number | undefined {
  return gasPause && (gasPause.byFrame.get(message) ?? message.gas)
}

function payBackTo(total: number, context: CheatcodeContext): void {
  context.message.gas += Math.max(total - getGasLeft(context), 0)
  context.cheats.gasPause = undefined
}

/** The engine can't stop charging, so what was spent during a pause is paid back at its end. */
export const gasCheatcodes: Cheatcode[] = [
  cheatcode('pauseGasMetering()', (_, context) => {
    const { cheats, run, message } = context
    // The caller has lent nearly all its gas to this call.
    const lent = (frame: FrameView) => (frame === run.frames.at(-1) ? message.gas : 0)
    const byFrame = new Map(run.frames.map((frame) => [frame.message, frame.gas + lent(frame)]))
    cheats.gasPause ??= { total: getGasLeft(context), byFrame }
  }),
  cheatcode('resumeGasMetering()', (_, context) =>
    payBackTo(context.cheats.gasPause?.total ?? 0, context),
  ),
  cheatcode('resetGasMetering()', (_, context) =>
    payBackTo(context.run.frames[0]?.message.gas ?? 0, context),
  ),
]
