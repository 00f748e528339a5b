import {
  type BlockContext,
  countTokens,
  type Execution,
  execute,
  getIntrinsicGas,
  type Machine,
  type Message,
  type State,
} from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import type { Config, TransactionOrder } from '../config.js'
import { type Refusal, refuse } from '../errors.js'
import type { Watchdog } from '../policy/watchdog.js'
import { toRpcError } from '../toRpcError.js'
import { Tracer } from '../trace/tracer.js'
import type { Traces } from '../trace/traces.js'
import { checkMessage } from './checkMessage.js'
import { createDebugOutput } from './debugOutput.js'
import { impersonate } from './envelope.js'
import { getGasPrice } from './fees.js'
import { type GasCurrency, nativeCurrency, requireNativeFunds } from './gasCurrency.js'
import type { Growth } from './growth.js'
import type { Ledger } from './ledger.js'
import { getPriority, pickQueue, queueBySender } from './ordering.js'
import type { ChainRules } from './rules.js'
import { sealBlock } from './sealBlock.js'
import type { Block, Receipt, Transaction } from './types.js'

type BlockEnvironment = {
  config: Config
  growth: Growth
  ledger: Ledger
  machine: Machine
  network: ChainRules
  traces: Traces | undefined
  watchdog: Watchdog
}

/** A block that is not yet part of the chain. */
export type BuiltBlock = {
  block: Block
  state: State
  /** Pool transactions that can no longer be mined, and why. */
  dropped: { transaction: Transaction; reason: string; refusal?: Refusal | undefined }[]
  /** Whether a public node ran out of time before it had tried every candidate. */
  isCutShort: boolean
  /** What to log if the block is mined. They may hold private values. */
  debugLines: string[]
}

/** What it takes to run a valid transaction. */
type Validated = { message: Message; currency: GasCurrency; isUnreadable?: boolean }

/** Checks a transaction against the state and the network's rules, and opens its calldata. */
export function validateTransaction(
  environment: BlockEnvironment,
  state: State,
  transaction: Transaction,
): Validated {
  const { ledger, machine, network } = environment
  const { from, nonce, input } = transaction
  const data = network.openCalldata ? network.openCalldata(transaction, ledger) : input
  const account = state.getAccount(from)
  if (nonce < account.nonce) refuse(`nonce too low: the next is ${account.nonce}, not ${nonce}`)
  environment.growth.checkWrite(transaction)
  const currency = (network.chooseGasCurrency ?? requireNativeFunds)(state, transaction)
  // Calldata gas is charged on the ciphertext, so the gas used does not reveal the plaintext's
  // zeros.
  const prices = { calldataTokens: countTokens(input), surcharge: network.getSurcharge?.(input) }
  const message = { ...transaction, ...prices, data: data ?? '0x' }
  checkMessage(machine, state, message)
  return { message, currency, isUnreadable: data === null }
}

/** A transaction whose calldata can't be opened runs nothing. It uses its nonce and its least gas. */
function failUnreadable(state: State, message: Message): Execution {
  state.updateAccount(message.from, { nonce: state.getAccount(message.from).nonce + 1n })
  const gas = getIntrinsicGas(message).minimum
  const nothing = { output: '0x', refund: 0n, starvedFrames: 0 } as const
  return { ...nothing, error: 'cannot decrypt', logs: [], created: [], gasSpent: gas, gasUsed: gas }
}

/** Builds the next block from as many of the candidates as fit, without changing the chain. */
export async function buildBlock(
  environment: BlockEnvironment,
  context: BlockContext,
  candidates: readonly Transaction[],
  order: TransactionOrder,
): Promise<BuiltBlock> {
  const { config, ledger, machine, network, traces, watchdog } = environment
  const startedAt = performance.now()
  let isCutShort = false
  const state = ledger.state()
  const receipts: Receipt[] = []
  const dropped: BuiltBlock['dropped'] = []
  const debugLines: string[] = []
  const gasSoFar = () => receipts.at(-1)?.cumulativeGasUsed ?? 0n

  async function include(transaction: Transaction, validated: Validated, isSystem: boolean) {
    const { message, currency, isUnreadable } = validated
    const { from, gas } = transaction
    const gasPrice = getGasPrice(transaction, context.baseFee)
    const position = { index: receipts.length, transaction, isSystem }
    const prevRandao = network.getPrevRandao?.(context, position) ?? context.prevRandao
    const transactionState = state.fork()
    currency.debit(transactionState, from, gas * gasPrice)
    watchdog.startTransaction()
    const inspector = createDebugOutput(config)
    const tracer = isUnreadable ? undefined : traces && new Tracer(state, inspector)
    const result = isUnreadable
      ? failUnreadable(transactionState, message)
      : await execute(
          machine,
          transactionState,
          { ...context, prevRandao },
          { ...message, gasPrice, inspector: tracer ?? inspector },
        )
    for (const line of inspector?.getLines(`transaction ${transaction.hash}`, result) ?? [])
      debugLines.push(line)
    await tracer?.locateFailure(result, (inspector) => {
      const again = state.fork()
      currency.debit(again, from, gas * gasPrice)
      return execute(
        machine,
        again,
        { ...context, prevRandao },
        { ...message, gasPrice, inspector },
      )
    })
    state.merge(transactionState)
    const gasUsed = isSystem ? 0n : result.gasUsed
    currency.credit(state, from, (gas - gasUsed) * gasPrice)
    currency.credit(state, context.coinbase, gasUsed * (gasPrice - context.baseFee))
    const cumulativeGasUsed = gasSoFar() + gasUsed
    const { error, logs } = result
    const receipt = { transaction, success: !error, gasUsed, cumulativeGasUsed, gasPrice, logs }
    receipts.push(receipt)
    traces?.set(receipt, tracer?.finish(state))
  }

  const mustWait = ({ from, nonce, maxFeePerGas, gas }: Transaction) =>
    nonce > state.getAccount(from).nonce ||
    maxFeePerGas < context.baseFee ||
    gas > context.gasLimit - gasSoFar()

  const queues = queueBySender(candidates)
  // Each pick looks at every queue, so thousands that can't run would slow every visitor's write.
  if (config.public)
    for (const queue of queues) if (mustWait(queue[0] as Transaction)) queues.delete(queue)
  const priorityOf = getPriority(order, candidates, context.baseFee)
  for (;;) {
    const queue = pickQueue(queues, priorityOf)
    const transaction = queue?.shift()
    if (!queue || !transaction) break
    if (mustWait(transaction)) {
      queues.delete(queue)
      continue
    }
    isCutShort = receipts.length + dropped.length > 0 && watchdog.isOverdue(startedAt)
    if (isCutShort) break
    try {
      await include(transaction, validateTransaction(environment, state, transaction), false)
    } catch (error) {
      // Drop the transaction on any error. If it stayed in the pool, it would fail in every later
      // block.
      const { message: reason, refusal } = toRpcError(error)
      dropped.push({ transaction, reason, refusal })
    }
  }

  for (const call of network.getSystemCalls?.(receipts) ?? []) {
    const nonce = Number(state.getAccount(call.from).nonce)
    const { chainId } = machine.settings
    const run = (data: Hex) => {
      const fields = { ...call, data }
      return include(
        impersonate(call.from, { ...fields, type: 'legacy', chainId, nonce }),
        { message: fields, currency: nativeCurrency },
        true,
      )
    }
    await run(call.data).catch(() => run(call.fallbackData))
  }
  const block = sealBlock(context, ledger.head.hash, receipts)
  return { block, state, dropped, isCutShort, debugLines }
}
