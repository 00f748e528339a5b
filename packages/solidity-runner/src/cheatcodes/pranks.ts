import type { FrameMessage, RunContext } from '@shieldkit/evm/internal'
import type { Address } from 'viem'
import type { CheatState } from '../vm/CheatState.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'

function removePrank(cheats: CheatState, depth: number): void {
  cheats.pranks = cheats.pranks.filter((prank) => prank.depth !== depth)
}

type Request = { sender: Address; origin?: Address; isDelegate?: boolean }

function startPrank(context: CheatcodeContext, isSingle: boolean, request: Request): void {
  const { cheats, message, state, environment } = context
  const { sender, origin, isDelegate = false } = request
  const refuse = (why: string) => new CheatcodeError(`vm.${isSingle ? 'p' : 'startP'}rank: ${why}`)
  if (isDelegate && !state.getAccount(sender).codeHash)
    throw refuse('cannot `prank` delegate call from an EOA')
  const { depth, caller: prankster } = message
  const current = cheats.getPrank(depth)
  if (current && !current.isUsed)
    throw refuse('cannot overwrite a prank until it is applied at least once')
  if (current && current.isSingle !== isSingle)
    throw refuse(
      'cannot override an ongoing prank with a single vm.prank; use vm.startPrank to override the current prank',
    )
  if (cheats.broadcast) throw refuse('a broadcast is running. Give it the sender instead')
  removePrank(cheats, depth)
  const originBefore = environment.origin
  cheats.pranks.push({
    depth,
    prankster,
    sender,
    origin,
    originBefore,
    isSingle,
    isDelegate,
    isUsed: false,
  })
  cheats.pranks.sort((a, b) => a.depth - b.depth)
}

export function applyPrank(cheats: CheatState, message: FrameMessage, run: RunContext): void {
  const prank = cheats.getPrank(message.depth)
  if (!prank) return
  const isDirect = message.depth === prank.depth
  if (prank.isDelegate && isDirect && message.kind === 'DELEGATECALL') {
    message.address = prank.sender
    message.caller = prank.sender
    if (prank.origin) run.environment.origin = prank.origin
  }
  if (message.caller !== prank.prankster) return
  if (isDirect) message.caller = prank.sender
  if (prank.origin) run.environment.origin = prank.origin
  if (isDirect || prank.origin) prank.isUsed = true
}

export function endPrank(cheats: CheatState, { depth }: FrameMessage, run: RunContext): void {
  const prank = cheats.getPrank(depth)
  if (prank?.depth !== depth) return
  run.environment.origin = prank.originBefore
  if (prank.isSingle) removePrank(cheats, depth)
}

function overloads(name: 'prank' | 'startPrank'): Cheatcode[] {
  const isSingle = name === 'prank'
  return [
    cheatcode(`${name}(address)`, ([sender], context) => startPrank(context, isSingle, { sender })),
    cheatcode(`${name}(address,address)`, ([sender, origin], context) =>
      startPrank(context, isSingle, { sender, origin }),
    ),
    cheatcode(`${name}(address,bool)`, ([sender, isDelegate], context) =>
      startPrank(context, isSingle, { sender, isDelegate }),
    ),
    cheatcode(`${name}(address,address,bool)`, ([sender, origin, isDelegate], context) =>
      startPrank(context, isSingle, { sender, origin, isDelegate }),
    ),
  ]
}

/** forge-std's `CallerMode`. */
const callerModes = { none: 0, prank: 3, recurrentPrank: 4 }

export const prankCheatcodes: Cheatcode[] = [
  ...overloads('prank'),
  ...overloads('startPrank'),
  cheatcode('stopPrank()', (_, { cheats, message }) => removePrank(cheats, message.depth)),
  cheatcode('readCallers() returns (uint8,address,address)', (_, context) => {
    const { origin } = context.environment
    const prank = context.cheats.getPrank(context.message.depth)
    if (!prank) return [callerModes.none, origin, origin]
    const mode = prank.isSingle ? callerModes.prank : callerModes.recurrentPrank
    return [mode, prank.sender, prank.origin ?? origin]
  }),
]
