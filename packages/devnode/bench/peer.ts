import { Agent, request } from 'node:http'
import { join } from 'node:path'
import { buildContracts } from '@shieldkit/solidity'
import {
  deriveKeys,
  getPublicKey,
  getSharedPoint,
  getSigningDigest,
  randomEncryptionNonce,
  seal,
  serializeTransaction as serializeShielded,
} from '@shieldkit/viem-shielded/protocol'
import { signRecoverable } from 'tiny-secp256k1'
import {
  bytesToHex,
  concatHex,
  type Hex,
  hexToBytes,
  keccak256,
  serializeTransaction,
  toFunctionSelector,
} from 'viem'
import { word } from '../../evm/test/support/bytecode.js'
import { defaultAccounts } from '../src/accounts.js'
import { type Artifact, type DevAccount, deployArtifact } from '../src/index.js'
import { defaultNetworkKey } from '../src/options.js'
import type { Running } from '../test/support/processes.js'

const folder = import.meta.dirname
const built = await buildContracts({
  root: folder,
  inputs: ['Counters.sol', 'Workloads.sol'].map((file) => join(folder, file)),
  out: join(folder, 'generated'),
  optimizer: true,
})
export const contracts = built.contracts as Record<
  'Shielded' | 'Plain' | 'Workloads',
  Artifact<readonly unknown[]>
>

const account = defaultAccounts[0] as DevAccount
const encryptionPubkey = getPublicKey(word(77))
const { requestKey } = deriveKeys(getSharedPoint(defaultNetworkKey, encryptionPubkey))
const agent = new Agent({ keepAlive: true })

function sign(digest: Hex) {
  const { signature, recoveryId } = signRecoverable(
    hexToBytes(digest),
    hexToBytes(account.privateKey),
  )
  const [r, s] = [bytesToHex(signature.subarray(0, 32)), bytesToHex(signature.subarray(32))]
  return { r, s, yParity: recoveryId, v: BigInt(27 + recoveryId) }
}

/** `node:http`, since the cost of `fetch` would be added to both sides and flatter the ratio. */
function post<Result>(url: string, method: string, params: unknown[]): Promise<Result> {
  return new Promise((resolve, reject) => {
    const headers = { 'content-type': 'application/json' }
    request(url, { method: 'POST', agent, headers }, (response) => {
      let text = ''
      response.on('data', (chunk) => {
        text += chunk
      })
      response.on('end', () => {
        const { result, error } = JSON.parse(text)
        if (error) reject(new Error(`${method}: ${error.message}`))
        else resolve(result)
      })
    })
      .on('error', reject)
      .end(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }))
  })
}

export async function time(job: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await job()
  return performance.now() - start
}

/** A node with a counter on it. Requests are signed beforehand, so only the node is timed. */
export async function createPeer({ url }: Running, kind: keyof typeof contracts) {
  const rpc = <Result>(method: string, ...params: unknown[]) => post<Result>(url, method, params)
  const { address: to } = await deployArtifact(url, contracts[kind])
  const common = { chainId: 31337, to, gas: 200_000n, gasPrice: 2_000_000_000n, value: 0n }
  const selector = toFunctionSelector(kind === 'Plain' ? 'add(uint256)' : 'add(suint256)')

  async function prepare(count: number, data: Hex, signedRead: boolean): Promise<unknown[]> {
    const block = await rpc<{ hash: Hex; number: Hex }>('eth_getBlockByNumber', 'latest', false)
    const first = Number(await rpc('eth_getTransactionCount', account.address, 'latest'))
    return Array.from({ length: count }, (_, index) => {
      const fields = { ...common, nonce: first + index }
      if (kind === 'Plain') {
        if (signedRead) return { from: account.address, to, data }
        const plain = { ...fields, data }
        return serializeTransaction(plain, sign(keccak256(serializeTransaction(plain))))
      }
      const metadata = {
        ...fields,
        sender: account.address,
        revision: 3,
        encryptionPubkey,
        encryptionNonce: randomEncryptionNonce(),
        messageVersion: 0,
        recentBlockHash: block.hash,
        expiresAtBlock: BigInt(block.number) + 100n,
        signedRead,
        authorizationList: [],
      } as const
      const sealed = { ...metadata, input: seal(requestKey, data, metadata) }
      return serializeShielded(sealed, sign(getSigningDigest(sealed)))
    })
  }

  async function write(raw: unknown): Promise<void> {
    const hash = await rpc('eth_sendRawTransaction', raw)
    let receipt: { status: Hex } | null = null
    while (!receipt) receipt = await rpc('eth_getTransactionReceipt', hash)
    if (receipt.status !== '0x1') throw new Error('A write reverted.')
  }

  async function timeEach(requests: unknown[], job: (request: unknown) => Promise<unknown>) {
    const times: number[] = []
    for (const each of requests) times.push(await time(() => job(each)))
    return times
  }

  return {
    to,
    rpc,
    /** Milliseconds for each of 50 writes, with its receipt. */
    writes: async () => timeEach(await prepare(50, concatHex([selector, word(3)]), false), write),
    /** Makes 50 writes at once, untimed. */
    async fill() {
      const signed = await prepare(50, concatHex([selector, word(3)]), false)
      const batch = signed.map((raw) => ({
        id: 1,
        method: 'eth_sendRawTransaction',
        params: [raw],
      }))
      const answers = await (
        await fetch(url, { method: 'POST', body: JSON.stringify(batch) })
      ).text()
      if (answers.includes('"error"')) throw new Error('A write was refused.')
    },
    reads: async () =>
      timeEach(await prepare(50, toFunctionSelector('total()'), true), (read) =>
        rpc('eth_call', read, 'latest'),
      ),
  }
}
