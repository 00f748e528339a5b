import type { Authorization, FrameMessage, Outcome, RunContext } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { encodeCheatcodeError, toHex } from '../vm/abi.js'
import { create2Deployer } from '../vm/addresses.js'
import type { CheatState } from '../vm/CheatState.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'
import { rememberKey, toWord } from './keys.js'

export type Broadcast = {
  /** The calls that `script` makes at this depth become the transactions of `sender`. */
  depth: number
  script: Address
  sender: Address
  originBefore: Address
  isSingle: boolean
}

/** A transaction that a script asked for. `data` is plaintext. */
export type BroadcastCall = {
  kind: 'CALL' | 'CREATE' | 'CREATE2'
  from: Address
  to: Address | null
  nonce: bigint
  value: bigint
  data: Hex
  authorizationList: Authorization[]
}

function start(context: CheatcodeContext, isSingle: boolean, given?: Address | bigint): void {
  const { cheats, message, environment } = context
  if (cheats.getPrank(message.depth))
    throw new CheatcodeError('a prank is active, and a broadcast cannot run under one')
  if (cheats.broadcast) throw new CheatcodeError('a broadcast is active already')
  const [onlySigner] = cheats.keys.size === 1 ? cheats.keys.keys() : []
  const named = typeof given === 'bigint' ? rememberKey(cheats, given) : given
  const sender = named ?? cheats.chosenSender ?? onlySigner ?? environment.origin
  const { depth, caller: script } = message
  cheats.broadcast = { depth, script, sender, originBefore: environment.origin, isSingle }
}

/** Makes a call of the script into one of the broadcast's sender, and records it. */
export function applyBroadcast(
  cheats: CheatState,
  message: FrameMessage,
  { state, environment }: RunContext,
): Outcome | undefined {
  const { broadcast, delegations } = cheats
  const { kind, value, salt } = message
  if (broadcast?.depth !== message.depth || broadcast.script !== message.caller) return undefined
  if (kind === 'DELEGATECALL' || kind === 'CALLCODE') return undefined
  const from = broadcast.sender
  const refuse = (why: string): Outcome => ({
    error: 'revert',
    output: encodeCheatcodeError(why),
    gasLeft: message.gas,
  })
  environment.origin = from
  message.caller = kind === 'CREATE2' ? create2Deployer : from
  if (kind === 'STATICCALL' || message.isStatic) {
    if (!broadcast.isSingle) return undefined
    return refuse('`staticcall`s are not allowed after `broadcast`; use `startBroadcast` instead')
  }

  const { nonce, balance } = state.getAccount(from)
  if (value > balance) return refuse(`${from} has ${balance} wei, and cannot send ${value}`)
  const input = toHex(message.input)
  const call: BroadcastCall = {
    kind,
    from,
    to: { CALL: message.address, CREATE: null, CREATE2: create2Deployer as Address }[kind],
    nonce,
    value,
    data: salt === undefined ? input : `${toWord(salt)}${input.slice(2)}`,
    authorizationList: kind === 'CALL' ? delegations.map((each) => each.authorization) : [],
  }
  cheats.broadcastCalls = [...cheats.broadcastCalls, call]
  // The EVM raises the nonce of a contract's creator by itself.
  if (kind !== 'CREATE') state.updateAccount(from, { nonce: nonce + 1n })
  if (kind === 'CREATE2') {
    state.addBalance(from, -value)
    state.addBalance(create2Deployer, value)
  }
  if (kind !== 'CALL') return undefined
  for (const { authority } of delegations)
    state.updateAccount(authority, { nonce: state.getAccount(authority).nonce + 1n })
  cheats.delegations = []
  return undefined
}

export function endBroadcast(cheats: CheatState, message: FrameMessage, run: RunContext): void {
  const { broadcast } = cheats
  if (broadcast?.depth !== message.depth || message.kind === 'DELEGATECALL') return
  run.environment.origin = broadcast.originBefore
  if (broadcast.isSingle) cheats.broadcast = undefined
}

export const broadcastCheatcodes: Cheatcode[] = [
  ...['broadcast', 'startBroadcast'].flatMap((name) =>
    ['', 'address', 'uint256'].map((type) =>
      cheatcode(`${name}(${type})` as string, ([sender], context) =>
        start(context, name === 'broadcast', sender as Address | bigint | undefined),
      ),
    ),
  ),
  cheatcode('stopBroadcast()', (_, { cheats }) => {
    if (!cheats.broadcast) throw new CheatcodeError('no broadcast in progress to stop')
    cheats.broadcast = undefined
  }),
]
