import type { FrameMessage, Log, Outcome, RunContext } from '@shieldkit/evm/internal'
import { type Address, getAddress } from 'viem'
import { toBytes, toHex } from '../vm/abi.js'
import type { Contracts } from '../vm/Contracts.js'
import type { Fact, Observation, Step } from './channels.js'
import { isCreation, type SecretTracer } from './flow/SecretTracer.js'
import { type Changes, readStateFacts } from './readStateFacts.js'
import type { Veil } from './Veil.js'

type EmittedLog = { log: Log; secrets: SecretTracer['lastLog'] | undefined; at: string | undefined }

/** The call that is being watched, and what it has done so far. */
export type Transaction = {
  message: FrameMessage
  at: string | undefined
  withheldGas: number
  refundBefore: number
  earlier: Changes
  logs: EmittedLog[]
  /** How many logs there were as each open frame began. */
  logCounts: number[]
  places: Map<string, string | undefined>
  steps: Step[]
}

type Scene = { testAddress: Address; contracts: Contracts; veil: Veil; endsAt: string | undefined }

/** What is public of a call that has just ended. */
export function observe(
  open: Transaction,
  { error, output, gasLeft }: Outcome,
  run: RunContext,
  { testAddress, contracts, veil, endsAt }: Scene,
): Observation {
  const { message, at, earlier, places, steps } = open
  const { caller, address, value, input } = message
  const creates = isCreation(message)
  const refund = run.refund - open.refundBefore
  const code = run.state.getCode(address)
  const action = creates ? 'a deployment' : `a call to ${getAddress(address)}`
  const changed = readStateFacts(run, { earlier, places, testAddress, veil })
  return {
    steps,
    caveats: veil.caveats,
    getName: () => {
      if (creates) return `new ${contracts.findByInitcode(input)?.name ?? 'contract'}`
      const { name } = contracts.decoder.formatCall(address, toHex(input))
      return `${contracts.findByCode(toBytes(code))?.name ?? getAddress(address)}::${name}`
    },
    facts: {
      calls: [{ text: `${action} from ${getAddress(caller)}`, at }],
      success: [{ text: error ? 'it fails' : 'it succeeds', at: error && endsAt }],
      'constructor-arguments': creates ? [describeInitcode(message, at, veil)] : [],
      logs: open.logs.map((each) => describeLog(each, contracts, veil)),
      ...changed,
      // The value of a transaction is public even if it fails.
      balances: [{ text: `${value} wei sent`, at }, ...changed.balances],
      'calldata-length': creates ? [] : [{ text: `${input.length} bytes of calldata`, at }],
      'result-length': [{ text: `${output.length} bytes of result`, at: endsAt }],
      gas: [{ text: `${message.gas - gasLeft} gas${refund ? `, ${refund} refunded` : ''}` }],
    },
  }
}

function describeLog({ log, secrets, at }: EmittedLog, { decoder }: Contracts, veil: Veil): Fact {
  const topics = log.topics.map(
    (topic, index) => veil.coverWord(secrets?.topics[index], 'logs', at) ?? topic,
  )
  const data = veil.coverBytes(log.data, secrets?.data ?? [], 'logs', at)
  const text = `a log of ${getAddress(log.address)} with topics [${topics.join(', ')}] and data ${data}`
  return { text, describe: () => decoder.formatLog(log), at }
}

/** A deployment is not encrypted, so all of it is public. */
function describeInitcode(message: FrameMessage, at: string | undefined, veil: Veil): Fact {
  const secrets = veil.tracer?.getInput(message) ?? []
  const text = veil.coverBytes(toHex(message.input), secrets, 'constructor-arguments', at)
  return { text, at, describe: () => `a deployment that ends in …${text.slice(-64)}` }
}
