import { readFileSync } from 'node:fs'
import { gcm } from '@noble/ciphers/aes'
import { wasmCurve } from '@shieldkit/evm/internal/node'
import { compile } from '@shieldkit/solidity'
import { getViewingKeyTypedData } from '@shieldkit/viem-shielded/protocol'
import {
  bytesToHex,
  concat,
  encodeFunctionData,
  type Hex,
  hexToBytes,
  keccak256,
  numberToBytes,
  parseEventLogs,
  parseGwei,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { resolveOptions } from '../../packages/devnode/src/options.js'
import { nativeAesGcm } from '../../packages/devnode/src/server/nativeAesGcm.js'
import { startNode } from '../../packages/devnode/src/startNode.js'
import type { Clock } from './clock.js'
import type { Scenario } from './scenario.js'

const source = readFileSync(new URL('Tally.sol', import.meta.url), 'utf8')
const { Tally } = (await compile({ sources: { 'Tally.sol': source } })).contracts

export const { abi } = Tally
export const address = '0x00000000000000000000000000000000000a11ce'
export const viewingKey = keccak256('0x01')

/** The ids of a stranger's calls start here. */
const strangerIds = 1000

/** The stranger has the last account, which has native funds under every profile. */
const keys = (await resolveOptions({ accounts: 2 })).accounts.map(({ privateKey }) => privateKey)
const [user, stranger] = keys.map((key) => privateKeyToAccount(key))
const [userKey] = keys

export { user, userKey }

/** A stranger's transaction. `true` is a call that logs. */
type StrangerCall = true | 'with no log' | 'elsewhere'

/** How many payments a stranger's call makes. Each pays its id. */
export const countPayments = (id: number) => (id < strangerIds ? 0 : id % 3)

/** Signing is slow, and every run sends the same ones. */
const signedCalls = new Map<string, Promise<Hex>>()

function signStrangerCall(chainId: number, nonce: number, how: StrangerCall): Promise<Hex> {
  const key = `${chainId} ${nonce} ${how}`
  if (signedCalls.has(key)) return signedCalls.get(key)
  const id = strangerIds + nonce
  const iv = numberToBytes(id, { size: 12 })
  const amount = gcm(hexToBytes(viewingKey), iv).encrypt(numberToBytes(id, { size: 32 }))
  const args = [id, keccak256(viewingKey), bytesToHex(concat([amount, iv])), countPayments(id)]
  const data = encodeFunctionData(
    how === true ? { abi, functionName: 'pay', args } : { abi, functionName: 'bump' },
  )
  const to = how === 'elsewhere' ? user.address : address
  const fees = { maxFeePerGas: parseGwei('10'), maxPriorityFeePerGas: parseGwei('1') }
  const call = { chainId, nonce, to, data, gas: 200_000n, ...fees } as const
  return signedCalls.set(key, stranger.signTransaction(call)).get(key)
}

export type Chain = Awaited<ReturnType<typeof startChain>>

/** The one real chain: our node, with a record of when each block was mined and what it held. */
export async function startChain({ network, profile, skipsGateway }: Scenario, clock: Clock) {
  const config = await resolveOptions({ network, profile, noMining: true, accounts: 2, log() {} })
  const dispatcher = await startNode(config, { curve: wasmCurve, aesGcm: nativeAesGcm })
  const contextOf = (url: string) => ({
    url: new URL(url.replace(/^http:.+?:0\/\d+/, ''), 'http://127.0.0.1'),
    client: 'local',
  })
  const call = (url: string, method: string, ...params: unknown[]) =>
    dispatcher.call(method, params, contextOf(url))
  const route = (url: string, body = '') =>
    dispatcher.route({ ...contextOf(url), method: 'POST', body })

  async function joinGateway(account: typeof user): Promise<string> {
    const token = `0x${(await route('/v1/join/')).body.toLowerCase()}` as const
    const signature = await account.signTypedData(
      getViewingKeyTypedData({ token, chainId: config.chainId }),
    )
    const body = JSON.stringify({ address: account.address, signature })
    await route(`/v1/authenticate/?token=${token}`, body)
    return `/v1/?token=${token}`
  }
  const url = network === 'ten' ? await joinGateway(stranger) : '/'
  const blocks: { hash: Hex; minedAt: number; transactions: Hex[] }[] = []
  const strangerCalls = new Set<Hex>()

  async function record(): Promise<void> {
    const block = await call('/', 'eth_getBlockByNumber', 'latest', false)
    const batch = network === 'ten' && (await call('/', 'scan_getBatch', block.hash))
    const transactions = batch ? batch.txHashes : block.transactions
    blocks[Number(block.number)] = { hash: block.hash, minedAt: clock.now(), transactions }
  }

  async function mine(withStranger: StrangerCall | false): Promise<void> {
    if (withStranger) {
      const mined = blocks.flatMap(({ transactions }) => transactions)
      const nonce = mined.filter((hash) => strangerCalls.has(hash)).length
      const raw = await signStrangerCall(config.chainId, nonce, withStranger)
      strangerCalls.add(await call(url, 'eth_sendRawTransaction', raw))
    }
    await call('/', 'evm_mine')
    await record()
  }

  await call('/', 'anvil_setCode', address, Tally.deployedBytecode)
  await record()
  return {
    /** Where anyone may send a transaction. */
    url,
    /** Where the requests that are made to a TEN node are answered. */
    userUrl: skipsGateway ? await joinGateway(user) : undefined,
    id: config.chainId,
    blocks,
    call,
    route,
    mine,
    getHead: () => blocks.length - 1,
    /** The block that holds a transaction, or -1. */
    findBlockOf: (hash: Hex) => blocks.findIndex(({ transactions }) => transactions.includes(hash)),
    async rollBack(depth: number): Promise<void> {
      await call('/', 'anvil_rollback', depth)
      blocks.length -= depth
    },
    /** Every call that ran, in order. */
    async listCalls() {
      const logs = await call(url, 'eth_getLogs', { address, fromBlock: '0x0' })
      return parseEventLogs({ abi, eventName: 'Added', logs }).map((log) => ({
        id: Number(log.args.id),
        hash: log.transactionHash,
        block: Number(log.blockNumber),
        blockHash: log.blockHash,
      }))
    },
  }
}
