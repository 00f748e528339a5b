import { type Fault, limitedForMs } from './scenario.js'
import { fromTenNode } from './tenNode.js'
import {
  createView,
  type Gossip,
  isShielded,
  readTransaction,
  reword,
  rpcError,
  type World,
} from './view.js'

/** A request as it left a client. */
export type Sent = {
  at: number
  url: string
  method: string
  params: unknown[]
  fault: Fault | 'limited' | undefined
  /** Whether a lookup gave the client a transaction. */
  isFound?: boolean
  /** When the client was told of a rate limit, and until when it should then wait at least. */
  pause?: [from: number, until: number]
}

export type Balancer = ReturnType<typeof createBalancer>

const staleRefusals = ['insufficient funds for gas * price + value', 'transaction underpriced']

const never = new Promise<never>(() => {})

/** All that viem and the gateway client use of a `Response`, which is slow to make. */
function respond(body: string, status = 200, headers = {}) {
  const text = async () => body
  const json = async () => JSON.parse(body)
  return { ok: status === 200, status, statusText: '', headers: new Headers(headers), text, json }
}

/** Stands in for `fetch`. Each request goes to any view, and may meet a fault on the way. */
export function createBalancer(world: World) {
  const { scenario, chain, clock, random } = world
  const gossip: Gossip = new Map()
  const views = scenario.lags.map((lag) => createView(world, gossip, lag))
  const traffic: Sent[] = []
  /** Transactions whose every send is lost or refused, for as long as the balancer fails. */
  const doomed = new Map<string, Fault>()
  /** Errors in the simulation itself, which a client would take for a failing network. */
  const bugs: unknown[] = []
  const balancer = { views, gossip, traffic, bugs, isFailing: false, fetch }

  function chooseFault(method: string, [first]: unknown[]): Sent['fault'] {
    const isSend = method === 'eth_sendRawTransaction'
    // A write with a short life is lost for good, so that some expire.
    const blocksLeft = isSend && Number(readTransaction(first).expiresAtBlock) - chain.getHead()
    if (isSend && blocksLeft <= 20 && scenario.faults.includes('loseSend')) return 'loseSend'
    if (!balancer.isFailing) return undefined
    const limitedFor = clock.now() - world.failsFrom - (scenario.limitedAt ?? Infinity)
    if (limitedFor >= 0 && limitedFor < limitedForMs) return 'limited'
    const hash = isSend ? readTransaction(first).hash : undefined
    if (doomed.has(hash)) return doomed.get(hash)
    // A send is where a fault does the most harm.
    if (!random.chance(isSend ? 0.6 : scenario.faultRate)) return undefined
    const repeats = isSend && scenario.faults.includes('repeat') && random.chance(0.3)
    const fault = repeats ? 'repeat' : random.pick(scenario.faults)
    if (/Send/.test(fault) && isSend && random.chance(0.5)) doomed.set(hash, fault)
    return isSend || !/Send|busy/.test(fault) ? fault : undefined
  }

  async function serve(sent: Sent, id: unknown, toResult = (answer: Promise<unknown>) => answer) {
    const { url, method, params, fault } = sent
    const toJson = (outcome: object) =>
      respond(JSON.stringify({ jsonrpc: '2.0', id, ...outcome }), 200, {
        'Content-Type': 'application/json',
      })
    const refuse = ({ code, message, data }) => {
      if (code === undefined) bugs.push(new Error(`${method}: ${message}`))
      return toJson({ error: { code, message, data } })
    }
    const answer = (result: Promise<unknown>) =>
      toResult(result).then((result) => toJson({ result }), refuse)
    const forward = () => answer(random.pick(views).request(chain.userUrl ?? url, method, params))
    const disconnect = () => Promise.reject(new TypeError('fetch failed'))

    await clock.sleep(random.integer(10, 60))
    if (fault === 'dropRequest') return disconnect()
    if (fault === 'loseSend') return answer(Promise.resolve(readTransaction(params[0]).hash))
    const seconds = fault === 'tooManyRequests' ? random.integer(0, 2) : 0
    if (/quota|tooManyRequests|limited/.test(`${fault}`))
      sent.pause = [clock.now(), clock.now() + (seconds * 1000 || 100)]
    if (fault === 'quota')
      return refuse(rpcError(-32005, 'daily request quota exceeded, please contact support'))
    if (sent.pause)
      return respond('Too Many Requests', 429, seconds ? { 'Retry-After': `${seconds}` } : {})
    // A request that times out may arrive long after its sender gave up.
    if (fault === 'timeOut') await clock.sleep(random.pick([1, 12_000]))
    if (fault === 'delay') await clock.sleep(random.integer(1, 1500))
    if (fault === 'repeat') await forward().then(() => clock.sleep(random.integer(1, 1500)))
    const response = await forward()
    if (fault === 'delay') await clock.sleep(random.integer(1, 1500))
    if (fault === 'dropAnswer') return disconnect()
    if (fault === 'timeOut') return never
    if (fault === 'badGateway') return respond('<h1>Bad Gateway</h1>', 502)
    if (fault === 'busy') return refuse(rpcError(-32000, 'server busy. please retry later'))
    // One node took the write, and the answer is that of a node with an older state.
    if (fault === 'refuseSend')
      return refuse(reword(world, rpcError(-32000, random.pick(staleRefusals))))
    if (method === 'eth_getTransactionByHash') sent.isFound = /"nonce"/.test(await response.text())
    return response
  }

  async function fetch(target: unknown, { body = '', signal }: RequestInit = {}) {
    const url = `${target}`
    if (!body.includes('"jsonrpc"')) return respond((await chain.route(url, body)).body)
    const request = { params: [], ...JSON.parse(body) }
    const { method, params, toResult } = scenario.skipsGateway
      ? fromTenNode(chain, request.method, request.params)
      : request
    const sent = { at: clock.now(), url, method, params, fault: chooseFault(method, params) }
    traffic.push(sent)
    return new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason))
      serve(sent, request.id, toResult).then(resolve, reject)
    })
  }

  return balancer
}

export const isSignedRead = ({ method, params }: Sent) =>
  /^eth_(call|estimateGas)$/.test(method) && isShielded(params[0])
