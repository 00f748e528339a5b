import type { Hex } from 'viem'
import { refuse, toRpcError } from '../errors.js'
import { checkMessage, execute } from '../evm/execute.js'
import { countTokens } from '../evm/intrinsicGas.js'
import type { Machine } from '../evm/machine.js'
import type { BlockContext, Message } from '../evm/types.js'
import type { Network } from '../networks/network.js'
import type { State } from '../state/state.js'
import { impersonate } from './envelope.js'
import { getGasPrice } from './fees.js'
import type { Ledger } from './ledger.js'
import { sealBlock } from './sealBlock.js'
import type { Block, Receipt, Transaction } from './types.js'

type Parts = { ledger: Ledger; machine: Machine; network: Network }

/** A block that is not yet part of the chain. */
export type Draft = {
  block: Block
  state: State
  /** Pool transactions that can no longer be mined, and why. */
  dropped: { transaction: Transaction; reason: string }[]
}

/** Checks a transaction against the state and the network's rules, and opens its calldata. */
export function admit(parts: Parts, state: State, transaction: Transaction): Message {
  const { from, gas, maxFeePerGas, nonce, value, input } = transaction
  const data = parts.network.openCalldata?.(transaction, parts.ledger) ?? input
  const account = state.getAccount(from)
  if (nonce < account.nonce) refuse(`nonce too low: the next is ${account.nonce}, not ${nonce}`)
  const cost = gas * maxFeePerGas + value
  if (account.balance < cost)
    refuse(
      `insufficient funds for gas * price + value: ${from} has ${account.balance} of ${cost} wei`,
    )
  // Gas is charged on what the block shows, so it tells nothing more of the plaintext.
  const message = { ...transaction, data, calldataTokens: countTokens(input) }
  checkMessage(parts.machine, state, message)
  return message
}

/** Each sender's transactions, lowest nonce first. */
function queueBySender(transactions: readonly Transaction[]): Set<Transaction[]> {
  const queues = new Map<string, Transaction[]>()
  for (const transaction of transactions) {
    const queue = queues.get(transaction.from) ?? []
    queues.set(transaction.from, queue)
    queue.push(transaction)
  }
  return new Set([...queues.values()].map((queue) => queue.sort((a, b) => a.nonce - b.nonce)))
}

/** The queue whose first transaction pays most; of equals, the one that came first. */
function pickQueue(queues: Set<Transaction[]>, baseFee: bigint): Transaction[] | undefined {
  let best: { queue: Transaction[]; price: bigint } | undefined
  for (const queue of queues) {
    if (!queue[0]) continue
    const price = getGasPrice(queue[0], baseFee)
    if (!best || price > best.price) best = { queue, price }
  }
  return best?.queue
}

/** Runs as many of the candidates as fit on top of the head. It changes nothing. */
export async function buildBlock(
  parts: Parts,
  context: BlockContext,
  candidates: readonly Transaction[],
): Promise<Draft> {
  const { ledger, machine, network } = parts
  const state = ledger.state()
  const receipts: Receipt[] = []
  const dropped: Draft['dropped'] = []
  const gasSoFar = () => receipts.at(-1)?.cumulativeGasUsed ?? 0n

  async function include(transaction: Transaction, message: Message, isSystem: boolean) {
    const { from, gas } = transaction
    const gasPrice = getGasPrice(transaction, context.baseFee)
    const position = { index: receipts.length, transaction, isSystem }
    const prevRandao = network.getPrevRandao?.(context, position) ?? context.prevRandao
    const after = state.fork()
    after.addBalance(from, -gas * gasPrice)
    const result = await execute(
      machine,
      after,
      { ...context, prevRandao },
      { ...message, gasPrice },
    )
    state.absorb(after)
    const gasUsed = isSystem ? 0n : result.gasUsed
    state.addBalance(from, (gas - gasUsed) * gasPrice)
    state.addBalance(context.coinbase, gasUsed * (gasPrice - context.baseFee))
    const cumulativeGasUsed = gasSoFar() + gasUsed
    const { error, logs } = result
    receipts.push({ transaction, success: !error, gasUsed, cumulativeGasUsed, gasPrice, logs })
  }

  const queues = queueBySender(candidates)
  for (;;) {
    const queue = pickQueue(queues, context.baseFee)
    const transaction = queue?.shift()
    if (!queue || !transaction) break
    const mustWait =
      transaction.nonce > state.getAccount(transaction.from).nonce ||
      transaction.maxFeePerGas < context.baseFee ||
      transaction.gas > context.gasLimit - gasSoFar()
    if (mustWait) {
      queues.delete(queue)
      continue
    }
    try {
      await include(transaction, admit(parts, state, transaction), false)
    } catch (error) {
      // Whatever the cause: left in the pool, it would stop every later block.
      dropped.push({ transaction, reason: toRpcError(error).message })
    }
  }

  for (const call of network.getSystemCalls?.(receipts) ?? []) {
    const nonce = Number(state.getAccount(call.from).nonce)
    const { chainId } = machine.settings
    const run = (data: Hex) => {
      const fields = { ...call, data }
      return include(
        impersonate(call.from, { ...fields, type: 'legacy', chainId, nonce }),
        fields,
        true,
      )
    }
    await run(call.data).catch(() => run(call.fallbackData))
  }
  return { block: sealBlock(context, ledger.head.hash, receipts), state, dropped }
}
