import type { Client, Hex } from 'viem'
import { orUnsupported } from '../../endpoint/errors.js'
import { getFullEndpoint } from '../../endpoint/getEndpoint.js'
import { getConnectionState } from '../../endpoint/state.js'
import { RevisionMismatchError } from '../../errors/node.js'
import type { GasToken } from '../../networks/types.js'
import { getRetryDelay, sleep } from '../../utils/sleep.js'
import { getTeePublicKey } from '../getTeePublicKey.js'
import { detectFormat, type WireFormat } from './detectFormat.js'
import { fetchHead } from './fetchHead.js'

type Facts = { chainId: number; networkKey: Hex; gasPrice: bigint; baseFee: bigint; at: number }

/** What can pay for gas besides the native balance. On a network, `unknown` tokens may. */
type Payer = 'token' | 'nothing' | 'unknown'

/** What is known of a Seismic node. It is asked once, and again when a refusal suggests a change. */
export type SeismicNode = {
  getFacts(): Promise<Facts>
  getFormat(): Promise<WireFormat>
  getPayer(token: GasToken): Promise<Payer>
  /** The network keys under which an answer came in an envelope. Those never answer a bare `0x`. */
  envelopeKeys: Set<Hex>
  /** The first block at which each network key no longer holds, where a refusal has named one. */
  keyBoundaries: Map<Hex, bigint>
  /** Forgets all but `envelopeKeys` and `keyBoundaries`. */
  reset(): void
}

/** The tip that a node suggests changes slowly. The base fee comes with each block. */
const factsLastMs = 600_000
const probeAttempts = 4

function createNode(client: Client): SeismicNode {
  const endpoint = getFullEndpoint(client)
  const { rpc } = endpoint
  const envelopeKeys = new Set<Hex>()
  const cache = new Map<unknown, Promise<unknown>>()

  function cached<result>(load: () => Promise<result>): Promise<result> {
    const result = (cache.get(load) as Promise<result> | undefined) ?? load()
    cache.set(load, result)
    result.catch(() => cache.get(load) === result && cache.delete(load))
    return result
  }

  async function loadFacts(): Promise<Facts> {
    const [networkKey, chainId, gasPrice, { baseFee }] = await Promise.all([
      getTeePublicKey(client),
      rpc<Hex>('eth_chainId').then(Number),
      rpc<Hex>('eth_gasPrice').then(BigInt),
      fetchHead(endpoint),
    ])
    return { networkKey, chainId, gasPrice, baseFee, at: Date.now() }
  }

  async function getFacts(): Promise<Facts> {
    const facts = await cached(loadFacts)
    if (Date.now() - facts.at < factsLastMs) return facts
    cache.delete(loadFacts)
    return cached(loadFacts)
  }

  async function loadFormat(): Promise<WireFormat> {
    for (let attempt = 1; ; attempt++) {
      const [{ chainId, networkKey }, head] = await Promise.all([getFacts(), fetchHead(endpoint)])
      try {
        const format = await detectFormat(chainId, networkKey, head)
        if (format.usesEnvelope) envelopeKeys.add(networkKey)
        return format
      } catch (error) {
        if (error instanceof RevisionMismatchError || attempt === probeAttempts) {
          // The network key may be what has changed.
          cache.delete(loadFacts)
          throw error
        }
        await sleep(getRetryDelay(endpoint.retryDelay, attempt - 1))
      }
    }
  }

  let gasToken: GasToken
  async function loadPayer(): Promise<Payer> {
    const [code, version] = await Promise.all([
      rpc<Hex>('eth_getCode', [gasToken.address, 'latest']),
      rpc('web3_clientVersion').catch(orUnsupported),
    ])
    if (code !== '0x') return 'token'
    return /anvil|shieldkit/i.test(`${version}`) ? 'nothing' : 'unknown'
  }

  return {
    getFacts,
    getFormat: () => cached(loadFormat),
    getPayer(token) {
      gasToken = token
      return cached(loadPayer)
    },
    envelopeKeys,
    keyBoundaries: new Map(),
    reset: () => cache.clear(),
  }
}

export function getSeismicNode(publicClient: Client): SeismicNode {
  return getConnectionState(publicClient, createNode)
}
