import type { FrameMessage, Outcome, RunContext } from '@shieldkit/evm/internal'
import { type Address, getAddress } from 'viem'
import { toBytes, toHex } from '../vm/abi.js'
import type { Contracts } from '../vm/Contracts.js'
import type { Fact, Observation, Step } from './channels.js'
import { type Changes, readStateFacts } from './readStateFacts.js'

/** The call that is being watched, and what it has done so far. */
export type Transaction = {
  message: FrameMessage
  at: string | undefined
  withheldGas: number
  refundBefore: number
  earlier: Changes
  logs: Fact[]
  /** How many logs there were as each open frame began. */
  logCounts: number[]
  places: Map<string, string | undefined>
  steps: Step[]
}

export const isCreation = ({ kind }: FrameMessage): boolean =>
  kind === 'CREATE' || kind === 'CREATE2'

type Scene = { testAddress: Address; contracts: Contracts; endsAt: string | undefined }

/** What is public of a call that has just ended. */
export function observe(
  open: Transaction,
  { error, output, gasLeft }: Outcome,
  run: RunContext,
  { testAddress, contracts, endsAt }: Scene,
): Observation {
  const { message, at, earlier, places, steps } = open
  const { caller, address, value, input } = message
  const creates = isCreation(message)
  const refund = run.refund - open.refundBefore
  const code = run.state.getCode(address)
  const action = creates ? 'a deployment' : `a call to ${getAddress(address)}`
  const changed = readStateFacts(run, { earlier, places, testAddress })
  return {
    steps,
    getName: () => {
      if (creates) return `new ${contracts.findByInitcode(input)?.name ?? 'contract'}`
      const { name } = contracts.decoder.formatCall(address, toHex(input))
      return `${contracts.findByCode(toBytes(code))?.name ?? getAddress(address)}::${name}`
    },
    facts: {
      calls: [{ text: `${action} from ${getAddress(caller)}`, at }],
      success: [{ text: error ? 'it fails' : 'it succeeds', at: error && endsAt }],
      'constructor-arguments': creates ? [describeInitcode(input, at)] : [],
      logs: open.logs,
      ...changed,
      // The value of a transaction is public even if it fails.
      balances: [{ text: `${value} wei sent`, at }, ...changed.balances],
      'calldata-length': creates ? [] : [{ text: `${input.length} bytes of calldata`, at }],
      'result-length': [{ text: `${output.length} bytes of result`, at: endsAt }],
      gas: [{ text: `${message.gas - gasLeft} gas${refund ? `, ${refund} refunded` : ''}` }],
    },
  }
}

/** A deployment is not encrypted, so all of it is public. */
function describeInitcode(initcode: Uint8Array, at: string | undefined): Fact {
  const text = toHex(initcode)
  return { text, at, describe: () => `a deployment that ends in …${text.slice(-64)}` }
}
