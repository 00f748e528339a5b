import type { Slot } from '@shieldkit/evm/internal'
import { numberToHex } from 'viem'
import { refuse } from '../../errors.js'
import { blockMethods } from '../../rpc/methods/blocks.js'
import { devMethods } from '../../rpc/methods/dev.js'
import { feeMethods } from '../../rpc/methods/fees.js'
import { filterMethods } from '../../rpc/methods/filters.js'
import { infoMethods } from '../../rpc/methods/info.js'
import { poolMethods } from '../../rpc/methods/pool.js'
import { readReorgTransaction } from '../../rpc/methods/reorg.js'
import { sendSync } from '../../rpc/methods/sendSync.js'
import { stateMethods } from '../../rpc/methods/state.js'
import { subscriptionMethods } from '../../rpc/methods/subscriptions.js'
import { sendRawTransaction, transactionMethods } from '../../rpc/methods/transactions.js'
import {
  expected,
  optional,
  readAddress,
  readBlockRef,
  readBoolean,
  readQuantity,
} from '../../rpc/params.js'
import type { Method, Methods, Node } from '../../rpc/types.js'
import { callMethods, hasShieldedFields } from './calls.js'
import type { Enclave } from './enclave.js'
import { rotateNetworkKey } from './keyRotation.js'
import { getProfile } from './profiles.js'
import { withRethWording } from './rethWording.js'
import { decodeShieldedTransaction, getCurrentEpoch, isShielded } from './transaction.js'

/** Methods that would reveal private storage or a call's execution. */
const leakingMethods = [
  'debug_traceBlockByHash',
  'debug_traceBlockByNumber',
  'debug_traceCall',
  'debug_traceTransaction',
  'eth_createAccessList',
  'eth_getProof',
  'eth_simulateV1',
  'trace_block',
  'trace_call',
  'trace_filter',
  'trace_transaction',
]

const signingMethods = ['eth_sendTransaction', 'eth_sendUnsignedTransaction', 'eth_signTransaction']

const refusingMethods = [...signingMethods, 'eth_sendRawTransaction', 'eth_call', 'eth_estimateGas']

const toWord = (value: bigint) => numberToHex(value, { size: 32 })

/** A request that was meant to be shielded must never go out as a transparent one. */
function checkTransparent(request: unknown): void {
  if (hasShieldedFields(request))
    refuse('the node does not sign shielded transactions. Use eth_sendRawTransaction')
}

function transparentOnly(method: Method): Method {
  return (params, context) => {
    checkTransparent(params[0])
    return method(params, context)
  }
}

function storageMethods(node: Node): Methods {
  async function readSlot([address, key, block]: unknown[]): Promise<Slot> {
    const { state } = await node.chain.stateAt(readBlockRef(node, block))
    return state.getSlot(readAddress(address, 'address'), readQuantity(key, 'slot'))
  }
  const eth_getStorageAt: Method = async (params) => {
    const { value, isPrivate } = await readSlot(params)
    return toWord(isPrivate ? 0n : value)
  }
  const eth_getFlaggedStorageAt: Method = async (params) => {
    const { value, isPrivate } = await readSlot(params)
    return { value: toWord(value), is_private: isPrivate }
  }
  return { eth_getStorageAt, ...(!node.config.public && { eth_getFlaggedStorageAt }) }
}

function accountMethods(node: Node): Methods {
  const { placeholderBalance } = getProfile(node.config)
  async function getAccountInfo([account, block]: unknown[]) {
    const { state } = await node.chain.stateAt(readBlockRef(node, block))
    const address = readAddress(account, 'address')
    const { balance, nonce } = state.getAccount(address)
    return {
      balance: numberToHex(balance),
      nonce: numberToHex(nonce),
      code: state.getCode(address),
    }
  }
  const eth_getBalance: Method = async (params) => {
    const { balance } = await getAccountInfo(params)
    return optional(readBoolean, params[2], 'native flag') ? balance : placeholderBalance
  }
  return {
    eth_getAccountInfo: (params) =>
      params.length === 2 ? getAccountInfo(params) : expected('params', 'an address and a block'),
    ...(placeholderBalance && { eth_getBalance }),
  }
}

/** Ethereum's methods, with Seismic's rules for sending, calling and reading storage. */
export function createMethods(node: Node, enclave: Enclave): Methods {
  const profile = getProfile(node.config)
  const { timestampUnit, maxLogRange } = profile
  const methods: Methods = {
    ...infoMethods(node),
    ...blockMethods(node, timestampUnit),
    ...transactionMethods(node),
    ...stateMethods(node),
    ...accountMethods(node),
    ...feeMethods(node),
    ...filterMethods(node, maxLogRange),
    ...subscriptionMethods(node, timestampUnit),
    ...poolMethods(node),
    ...devMethods(node, (parameter) => {
      if (isShielded(parameter))
        return { signed: decodeShieldedTransaction(node, enclave, parameter) }
      if (typeof parameter !== 'string') checkTransparent(parameter)
      return readReorgTransaction(node, parameter)
    }),
    ...storageMethods(node),
    ...callMethods(node, enclave),
    seismic_getTeePublicKey: () =>
      enclave.getPublicKey(getCurrentEpoch(node.chain.ledger)).slice(2),
    ...(!node.config.public && { shieldkit_rotateNetworkKey: rotateNetworkKey(node) }),
    async eth_sendRawTransaction([parameter]) {
      if (!isShielded(parameter)) return sendRawTransaction(node, parameter)
      const transaction = decodeShieldedTransaction(node, enclave, parameter)
      await node.miner.submit(transaction)
      return transaction.hash
    },
  }
  for (const name of signingMethods)
    if (methods[name]) methods[name] = transparentOnly(methods[name])
  for (const name of node.config.profile ? refusingMethods : [])
    if (methods[name]) methods[name] = withRethWording(methods[name], profile)
  for (const name of ['eth_sendRawTransaction', 'eth_sendTransaction'])
    if (methods[name]) methods[`${name}Sync`] = sendSync(node, methods[name])
  for (const name of leakingMethods)
    methods[name] = () => refuse(`${name} is not supported: it could expose private state`)
  return methods
}
