import { parseRpcParameter, serializeTransaction } from '@shieldkit/viem-shielded/protocol'
import { type Hex, hexToString, keccak256, numberToHex, parseTransaction, stringToHex } from 'viem'
import type { Chain } from './chain.js'
import type { Clock } from './clock.js'
import type { Random } from './random.js'
import { refusesForMs, type Scenario } from './scenario.js'
import { inventRefusal } from './wording.js'

export type World = {
  scenario: Scenario
  chain: Chain
  clock: Clock
  random: Random
  /** When the faults began. */
  failsFrom?: number
}

/** The user's transactions that reached a node, and when each view hears of them. */
export type Gossip = Map<Hex, { nonce: number; sentAt: number; firstView: View }>

export type View = {
  getHead(): number
  request(url: string, method: string, params: unknown[]): Promise<unknown>
}

export const rpcError = (code: number, message: string) =>
  Object.assign(new Error(message), { code })

/** A refusal as this run's nodes word it. An error with no code is a fault of the simulation. */
export function reword({ scenario, random }: World, refusal) {
  if (!scenario.wordsAtRandom || refusal.code === undefined) return refusal
  const { code, message } = inventRefusal(random)
  return rpcError(code, message)
}

/** The position of the block among the parameters of each method that reads state. */
const blockPositions = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getAccountInfo: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
  eth_feeHistory: 1,
}

/** What a public endpoint lacks. Only the runs that revert a snapshot are on a dev node. */
const hiddenMethods = /^(anvil|evm|hardhat|shieldkit|txpool)_|Filter/

export const isShielded = (parameter) =>
  typeof parameter === 'string' ? parameter.startsWith('0x4a') : Boolean(parameter?.signature)

export function readTransaction(parameter) {
  if (!isShielded(parameter))
    return { nonce: parseTransaction(parameter).nonce ?? 0, hash: keccak256(parameter) }
  const { transaction, signature } = parseRpcParameter(parameter)
  return { ...transaction, hash: keccak256(serializeTransaction(transaction, signature)) }
}

/** One node behind the balancer. It sees the chain as it was up to `maxLag` milliseconds ago. */
export function createView(world: World, gossip: Gossip, maxLag: number): View {
  const { scenario, chain, clock, random } = world
  const seesPool = scenario.network === 'seismic' && random.chance(0.7)
  const refusesEarlyRange = random.chance(0.5)
  const lag = maxLag - random.integer(0, maxLag >> 2)
  const view = { getHead, request }

  function getHead(): number {
    return Math.max(
      chain.blocks.findLastIndex(({ minedAt }) => minedAt + lag <= clock.now()),
      0,
    )
  }

  const hasMined = (hash: Hex) =>
    chain.findBlockOf(hash) >= 0 && chain.findBlockOf(hash) <= getHead()
  const hasBlock = (hash: Hex) => chain.blocks.slice(0, getHead() + 1).some((b) => b.hash === hash)
  const getNonce = () => [...gossip.keys()].filter(hasMined).length

  /** What this node has heard of, and has seen neither mined nor overtaken. */
  function listPool() {
    const nonce = getNonce()
    return [...gossip]
      .filter(([, sent]) => sent.firstView === view || sent.sentAt + lag <= clock.now())
      .filter(([, sent]) => sent.nonce >= nonce && !(getHead() >= sent.expiresAtBlock))
      .map(([hash, sent]) => ({ hash, nonce: sent.nonce }))
  }

  function checkRecentBlock({ recentBlockHash }): void {
    if (recentBlockHash && !hasBlock(recentBlockHash))
      throw rpcError(-32000, 'recent block hash is not among the last 100 blocks')
  }

  async function send(url: string, parameter: unknown): Promise<Hex> {
    const transaction = readTransaction(parameter)
    const { hash, nonce, expiresAtBlock } = transaction
    const rivals = listPool().filter((other) => other.nonce === nonce)
    const refusedFor = clock.now() - world.failsFrom - scenario.refusesAt
    if (refusedFor >= 0 && refusedFor < refusesForMs) throw rpcError(-32003, 'txpool is full')
    checkRecentBlock(transaction)
    if (nonce < getNonce()) throw rpcError(-32000, 'nonce too low')
    if (rivals.some((other) => other.hash === hash)) throw rpcError(-32000, 'already known')
    try {
      await chain.call(url, 'eth_sendRawTransaction', parameter)
    } catch (error) {
      if (!/nonce too low|already|underpriced/.test(error.message)) throw error
      if (rivals.length > 0) throw rpcError(-32000, 'replacement transaction underpriced')
      // This node has not heard of what took the nonce, so it accepts a transaction that can't run.
      return hash
    }
    gossip.set(hash, { nonce, expiresAtBlock, sentAt: clock.now(), firstView: view })
    return hash
  }

  async function getLogs(url: string, filter): Promise<unknown> {
    if (filter.blockHash) {
      if (!hasBlock(filter.blockHash)) throw rpcError(-32000, 'unknown block')
      return chain.call(url, 'eth_getLogs', filter)
    }
    const [from, to] = [filter.fromBlock, filter.toBlock].map(toNumber)
    const { maxLogRange = Infinity } = scenario
    if (to - from + 1 > maxLogRange)
      throw rpcError(-32602, `query exceeds max block range ${maxLogRange}`)
    if (from > getHead() && refusesEarlyRange) throw rpcError(-32602, 'invalid block range params')
    if (from > getHead()) return []
    const range = { fromBlock: numberToHex(from), toBlock: numberToHex(Math.min(to, getHead())) }
    return chain.call(url, 'eth_getLogs', { ...filter, ...range })
  }

  /** TEN's list of an account's transactions, newest first, which a gateway gives as storage. */
  async function listPersonalTransactions(url: string, [contract, text]): Promise<Hex> {
    const { address, pagination } = JSON.parse(text)
    const query = JSON.stringify({ address, pagination: { offset: 0, size: 100 } })
    const all = JSON.parse(hexToString(await chain.call(url, 'eth_getStorageAt', contract, query)))
    const known = all.Receipts.filter(({ receipt }) => hasMined(receipt.transactionHash))
    const Receipts = known.slice(pagination.offset).slice(0, pagination.size)
    return stringToHex(JSON.stringify({ Receipts, Total: known.length }))
  }

  function toNumber(block: unknown): number {
    if (block === 'earliest') return 0
    return /^0x/.test(`${block}`) ? Number(block) : getHead()
  }

  async function request(url: string, method: string, params: unknown[]): Promise<unknown> {
    const forward = (...given: unknown[]) => chain.call(url, method, ...given)
    const [first] = params
    if (hiddenMethods.test(method) && scenario.rewind !== 'snapshot')
      throw rpcError(-32601, `the method ${method} does not exist`)
    if (method === 'eth_blockNumber') return numberToHex(getHead())
    if (method === 'eth_sendRawTransaction')
      return send(url, first).catch((error) => Promise.reject(reword(world, error)))
    if (method === 'eth_getLogs') return getLogs(url, first)
    if (method === 'eth_getStorageAt') return listPersonalTransactions(url, params)
    if (method === 'eth_getBlockByHash') return hasBlock(first) ? forward(...params) : null
    if (method === 'eth_getTransactionReceipt') return hasMined(first) ? forward(first) : null
    if (method === 'eth_getBlockByNumber')
      return toNumber(first) > getHead() ? null : forward(numberToHex(toNumber(first)), params[1])
    if (method === 'eth_getTransactionByHash') {
      if (hasMined(first)) return forward(first)
      const isPooled =
        scenario.network === 'seismic' && listPool().some(({ hash }) => hash === first)
      const found = isPooled && (await forward(first))
      return found ? { ...found, blockHash: null, blockNumber: null, transactionIndex: null } : null
    }
    const position = blockPositions[method]
    if (!position) return forward(...params)

    const block = toNumber(params[position])
    if (block > getHead()) throw rpcError(-32000, 'header not found')
    if (isShielded(first) && /call|estimate/.test(method)) checkRecentBlock(readTransaction(first))
    const result = await forward(...Object.assign([...params], { [position]: numberToHex(block) }))
    if (method !== 'eth_getTransactionCount' || params[1] !== 'pending' || !seesPool) return result
    let nonce = Number(result)
    while (listPool().some((pooled) => pooled.nonce === nonce)) nonce++
    return numberToHex(nonce)
  }

  return view
}
