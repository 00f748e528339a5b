import { type Cheatcode, type CheatcodeContext, cheatcode } from '../vm/cheatcode.js'

const getGasLeft = ({ run, message }: CheatcodeContext) =>
  run.frames.reduce((sum, { gas }) => sum + gas, message.gas)

/** The engine can't stop charging, so what was spent during a pause is paid back at its end. */
export const gasCheatcodes: Cheatcode[] = [
  cheatcode('pauseGasMetering()', (_, context) => {
    context.cheats.gasAtPause ??= getGasLeft(context)
  }),
  cheatcode('resumeGasMetering()', (_, context) => {
    const { cheats, message } = context
    message.gas += Math.max((cheats.gasAtPause ?? 0) - getGasLeft(context), 0)
    cheats.gasAtPause = undefined
  }),
]
