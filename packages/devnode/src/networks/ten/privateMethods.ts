import { type Address, type Hex, keccak256, numberToHex, toHex } from 'viem'
import { getBloomHex } from '../../chain/bloom.js'
import type { BlockRef } from '../../chain/chain.js'
import type { Inclusion, Transaction } from '../../chain/types.js'
import { codes, RpcError, refuse } from '../../errors.js'
import { checkAnswerSize } from '../../policy/jsonSize.js'
import { call, estimate, throwFailure, toMessage } from '../../rpc/calls.js'
import { formatReceipt, formatTransaction, inclusionsOf, quantity } from '../../rpc/format.js'
import { parseJson } from '../../rpc/jsonRpc.js'
import { matchLogs } from '../../rpc/logFilter.js'
import { stateMethods } from '../../rpc/methods/state.js'
import { readRawTransaction } from '../../rpc/methods/transactions.js'
import {
  expected,
  hasOverrides,
  readAddress,
  readBlockRef,
  readHash,
  readQuantity,
  readRecord,
} from '../../rpc/params.js'
import { readTransactionRequest } from '../../rpc/transactionRequest.js'
import type { Method, Node, RequestContext } from '../../rpc/types.js'
import { isTransparent } from './contractRules.js'
import { fromNodeFilter, getLogs, visibleTo } from './logs.js'
import { readPage } from './publicMethods.js'
import { checkGasLimit, insufficientBalance } from './testnetPool.js'

/** A method with its access rule. `undefined` means that nothing was found. */
export type PrivateMethod = (
  requester: Address,
  params: unknown[],
  context: RequestContext,
) => Promise<unknown>

export type PrivateMethods = Record<
  | `ten_${'call' | 'estimateGas' | 'sendRawTransaction' | 'getLogs' | 'getStorageAt'}`
  | `ten_get${'Balance' | 'TransactionCount' | 'TransactionReceipt'}`
  | `ten_get${'TransactionByHash' | 'RawTransactionByHash'}`
  | 'scan_getPersonalTransactions',
  PrivateMethod
>

export const notAuthorised = 'not authorised'

const slotOf = (name: string, offset: bigint) =>
  numberToHex(BigInt(keccak256(toHex(name))) - offset, { size: 32 })

/** Tools must find what is behind a proxy, so these slots of any contract are public. */
function listProxySlots(): unknown[] {
  const roles = ['implementation', 'admin', 'beacon']
  return [
    ...roles.map((role) => slotOf(`eip1967.proxy.${role}`, 1n)),
    ...roles.slice(0, 2).map((role) => slotOf(`org.zeppelinos.proxy.${role}`, 0n)),
  ]
}

function requireSelf(requester: Address, claimed: Address): void {
  if (claimed !== requester)
    refuse(`failed authentication. Account: ${requester} does not match the from: ${claimed}`)
}

/** TEN gives every error the code 0, but for a revert with data. */
function withTenCodes(method: PrivateMethod): PrivateMethod {
  return (...request) =>
    method(...request).catch((error) => {
      if (!(error instanceof RpcError)) throw error
      const hasData = error.code === codes.reverted && error.data !== '0x'
      throw hasData ? error : new RpcError(0, error.message)
    })
}

/**
 * The methods that need an authenticated account. The encrypted RPC and the gateway both call
 * these.
 */
export function privateMethods(node: Node): PrivateMethods {
  const { chain } = node
  const { ledger } = chain
  const accounts = stateMethods(node) as Record<`eth_get${'Balance' | 'TransactionCount'}`, Method>
  const proxySlots = listProxySlots()
  const isTestnet = node.config.profile === 'testnet'

  function readCall(requester: Address, params: unknown[], defaultBlock: BlockRef) {
    const [parameter, block, ...overrides] = params
    if (hasOverrides(overrides))
      refuse('TEN has no state or block overrides: they could expose private storage')
    const request = readTransactionRequest(parameter)
    requireSelf(requester, request.from ?? refuse('no from address provided'))
    if (isTestnet && (request.value ?? 0n) > ledger.state().getAccount(requester).balance)
      refuse(insufficientBalance)
    const ref = block == null ? defaultBlock : readBlockRef(node, block)
    return { message: toMessage(node, { ...request, from: requester }), ref }
  }

  async function checkTestnetGas(transaction: Transaction): Promise<void> {
    node.miner.checkSubmission(transaction)
    const { from, to, input: data, value, accessList, nonce, gas } = transaction
    if (nonce < ledger.state().getAccount(from).nonce) return
    const message = toMessage(node, { from, to, data, value, accessList })
    const execution = await chain.simulate(await chain.stateAt('latest'), message)
    // What a failing transaction needs is unknown, so it is mined and fails.
    if (!execution.error) checkGasLimit(gas, execution.gasSpent)
  }

  const find = (hash: unknown) => ledger.findTransaction(readHash(hash, 'transaction hash'))

  function findOwn(requester: Address, hash: unknown): Inclusion | undefined {
    const inclusion = find(hash)
    if (inclusion && inclusion.receipt.transaction.from !== requester) refuse(notAuthorised)
    return inclusion
  }

  /**
   * The receipt with only the logs that the requester may see, or `undefined` if the receipt is
   * hidden.
   */
  function toVisibleReceipt(requester: Address, inclusion: Inclusion): object | undefined {
    const { from, to } = inclusion.receipt.transaction
    const isVisible = visibleTo(node, [requester], {})
    const logs = matchLogs(
      inclusion.block,
      (log, block, index) => index === inclusion.index && isVisible(log, block, index),
    )
    if (from !== requester && logs.length === 0 && !isTransparent(ledger.state(), to))
      return undefined
    return { ...formatReceipt(inclusion), logs, logsBloom: getBloomHex(logs) }
  }

  const methods: PrivateMethods = {
    async ten_call(requester, params) {
      const { message, ref } = readCall(requester, params, 'latest')
      const execution = await call(node, message, ref)
      if (execution.error) throwFailure(execution)
      return execution.output === '0x' ? null : execution.output
    },
    async ten_estimateGas(requester, params) {
      const { message, ref } = readCall(requester, params, 'pending')
      const { execution, gas } = await estimate(node, message, ref)
      if (isTestnet && execution.error === 'revert') refuse('execution reverted')
      if (execution.error) throwFailure(execution)
      return quantity(isTestnet ? gas + gas / 3n : gas)
    },
    ten_getBalance: async (_, params, context) => accounts.eth_getBalance(params, context),
    async ten_getTransactionCount(requester, params, context) {
      const [address, block] = params
      requireSelf(requester, readAddress(address, 'address'))
      // go-ten's `pending` nonce ignores the pool.
      const tag = isTestnet && block === 'pending' ? 'latest' : block
      return accounts.eth_getTransactionCount([address, tag], context)
    },
    async ten_sendRawTransaction(_, [raw]) {
      const transaction = readRawTransaction(node, raw)
      if (isTestnet) await checkTestnetGas(transaction)
      await node.miner.submit(transaction)
      return transaction.hash
    },
    async ten_getTransactionByHash(requester, [hash]) {
      const inclusion = findOwn(requester, hash)
      return inclusion && formatTransaction(inclusion.receipt.transaction, inclusion)
    },
    ten_getRawTransactionByHash: async (requester, [hash]) =>
      findOwn(requester, hash)?.receipt.transaction.raw,
    async ten_getTransactionReceipt(requester, [hash]) {
      const inclusion = find(hash)
      return inclusion && (toVisibleReceipt(requester, inclusion) ?? refuse(notAuthorised))
    },
    ten_getLogs: async (requester, [filter]) => getLogs(node, [requester], fromNodeFilter(filter)),
    async ten_getStorageAt(_, [contract, slot, block]): Promise<Hex> {
      const address = readAddress(contract, 'address')
      if (!proxySlots.includes(slot) && !isTransparent(ledger.state(), address))
        refuse('eth_getStorageAt is not supported for this contract')
      const { state } = await chain.stateAt(readBlockRef(node, block))
      const { value } = state.getSlot(address, readQuantity(slot, 'slot'))
      return `0x${numberToHex(value, { size: 32 })
        .slice(2)
        .replace(/^(00)+/, '')}`
    },
    async scan_getPersonalTransactions(requester, [query]) {
      // Only the dev node takes the query as an object, and then it gives bare receipts.
      const isText = typeof query === 'string'
      if (!isText && isTestnet) expected('query', 'JSON text')
      const { address, pagination } = readRecord(isText ? parseJson(query) : query, 'query')
      requireSelf(requester, readAddress(address, 'address'))
      const own = ledger
        .getStoredBlocks()
        .flatMap(inclusionsOf)
        .filter(({ receipt }) => receipt.transaction.from === requester)
      const page = readPage(own, pagination)
      if (node.config.public) checkAnswerSize(page.map(({ receipt }) => receipt.logs))
      const Receipts = page.map((inclusion) => {
        const receipt = toVisibleReceipt(requester, inclusion)
        const seconds = Math.floor(inclusion.block.timestampMs / 1000)
        return isText ? { receipt, tx_timestamp: seconds } : receipt
      })
      return { Receipts, Total: own.length }
    },
  }
  for (const name of Object.keys(methods) as (keyof PrivateMethods)[])
    methods[name] = withTenCodes(methods[name])
  return methods
}
