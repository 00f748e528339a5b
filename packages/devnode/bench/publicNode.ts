// A `--public` node on loopback, under callers that spend all they may, and under ordinary players.
// Callers are told apart by `X-Forwarded-For`, so that one machine can be many.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { Agent, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { createShieldedWalletClient, devnet } from '@shieldkit/viem-shielded'
import { concatHex, type Hex, http, numberToHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { WebSocket } from 'ws'
import { assemble, creationCode, word } from '../../evm/test/support/bytecode.js'
import { deployArtifact } from '../src/index.js'
import { publicLimits, shares } from '../src/policy/limits.js'
import type { Running } from '../test/support/processes.js'
import { ask, readCpuMs, readMemory, withNode } from './hosting.js'
import { time } from './peer.js'
import { megabytes, ms, report, seconds } from './report.js'

const flags = ['--public', '--network-key', word(5), '--trust-proxy']
const visitorCount = Number(process.env.VISITORS ?? 200)
const loadMs = Number(process.env.LOAD_SECONDS ?? 4) * 1000
const moveMs = 5000

const headersOf = (id: number) => ({ 'x-forwarded-for': `10.0.${id >> 8}.${id & 255}` })
const call = (method: string, ...params: unknown[]) => ({ id: 1, method, params })
const emit = (count: number, bytes: number) =>
  assemble(`${count} top: ${bytes} 0 LOG0 1 SWAP1 SUB DUP1 @top JUMPI`)

async function openSocket(url: string, id: number): Promise<WebSocket> {
  const socket = new WebSocket(url.replace('http', 'ws'), { headers: headersOf(id) })
  await once(
    socket.on('error', () => {}),
    'open',
  )
  return socket
}

/** A caller that takes no notice of refusals, and stops when its time is up. */
class Greedy {
  readonly #agent = new Agent({ keepAlive: true })
  readonly #sockets: WebSocket[] = []
  readonly #url: string
  readonly #id: number
  isStopped = false

  constructor(url: string, id: number) {
    this.#url = url
    this.#id = id
  }

  post(body: unknown): Promise<string> {
    const options = { method: 'POST', agent: this.#agent, headers: headersOf(this.#id) }
    return new Promise((resolve) => {
      if (this.isStopped) return resolve('')
      let start = ''
      request(this.#url, options, (response) =>
        response
          .on('data', (chunk) => (start ||= `${chunk.subarray(0, 1000)}`))
          .on('error', () => {}),
      )
        .on('error', () => {})
        .on('close', () => resolve(start))
        .end(Buffer.isBuffer(body) ? body : JSON.stringify(body))
    })
  }

  async repeat(body: unknown): Promise<void> {
    for (; !this.isStopped; await sleep(20)) await this.post(body)
  }

  /** Sends one message on a new socket, and never reads from it. */
  async sendUnread(message: string | Buffer, fin = true): Promise<void> {
    const socket = await openSocket(this.#url, this.#id).catch(() => {})
    if (!socket) return
    if (this.isStopped) return socket.terminate()
    this.#sockets.push(socket)
    socket.send(message, { fin })
    socket.pause()
  }

  /** Sends transactions that run this code, from an account that the faucet funds. */
  async transact(code: Hex): Promise<void> {
    const account = privateKeyToAccount(word(1000 + this.#id))
    await this.post(call('shieldkit_requestFunds', account.address))
    const fields = { chainId: devnet.id, data: code, gas: 29_000_000n, gasPrice: 10n ** 11n }
    for (let nonce = 0; !this.isStopped; await sleep(50)) {
      const raw = await account.signTransaction({ ...fields, nonce })
      if ((await this.post(call('eth_sendRawTransaction', raw))).includes('"result"')) nonce++
    }
  }

  stop(): void {
    this.isStopped = true
    this.#agent.destroy()
    for (const socket of this.#sockets) socket.terminate()
  }
}

const times = (count: number, run: () => Promise<unknown>) =>
  Promise.all(Array.from({ length: count }, run))

const emptyObjects = Buffer.from(`[${'{},'.repeat(publicLimits.bodyBytes / 3 - 2)}{}]`)
const allLogs = call('eth_getLogs', { fromBlock: '0x0' })

const loads: Record<string, (caller: Greedy) => Promise<unknown>> = {
  'slow calls on many sockets': (caller) =>
    times(20, () =>
      caller.repeat(call('eth_call', { data: assemble('top: 0 NOT 2 NOT EXP POP @top JUMP') })),
    ),
  'unread subscriptions and many logs': async (caller) => {
    const batch = Array(shares.subscriptions.share / 20).fill(call('eth_subscribe', 'logs', {}))
    await times(20, () => caller.sendUnread(JSON.stringify(batch)))
    await caller.transact(emit(1000, 0))
  },
  'filters and many logs': async (caller) => {
    await caller.post(Array(1000).fill(call('eth_newFilter', {})))
    await caller.transact(emit(1000, 0))
  },
  'batches of empty objects': (caller) => times(4, () => caller.repeat(emptyObjects)),
  'messages that never end': (caller) =>
    times(10, () => caller.sendUnread(emptyObjects.subarray(0, 2_500_000), false)),
  'large transactions and unread answers': (caller) =>
    Promise.all([
      caller.transact(emit(30, 100_000)),
      sleep(loadMs / 2).then(() =>
        times(10, () => caller.sendUnread(JSON.stringify([allLogs, allLogs]))),
      ),
    ]),
}

/** Runs a load for its time, and gives the longest that another caller waited for an answer. */
async function runLoad(
  url: string,
  ids: number[],
  load: (caller: Greedy) => Promise<unknown>,
): Promise<number> {
  await ask(url, 'eth_blockNumber')
  const callers = ids.map((id) => new Greedy(url, id))
  const running = Promise.all(callers.map(load))
  const stopped = sleep(loadMs).then(() => callers.map((caller) => caller.stop()))
  let worst = 0
  for (; !callers[0]?.isStopped; await sleep(20))
    worst = Math.max(worst, await time(() => ask(url, 'eth_blockNumber')))
  await Promise.all([running, stopped])
  return worst
}

/** Linux keeps the peak. Elsewhere this is only the present figure. */
function readPeakMemory(node: Running): number {
  if (process.platform !== 'linux') return readMemory(node)
  return (
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${node.child.pid}/status`, 'utf8'))?.[1]) *
    1024
  )
}

async function underGreedyCallers(path: string): Promise<void> {
  let worst = { name: '', wait: 0 }
  await withNode([...flags, '--state', `${path}.one`], async ({ url }) => {
    for (const [id, [name, load]] of Object.entries(loads).entries()) {
      const wait = await runLoad(url, [id], load)
      if (wait > worst.wait) worst = { name, wait }
    }
  })
  report(`The longest wait behind any one caller (${worst.name})`, worst.wait, seconds, 3000)

  await withNode([...flags, '--state', `${path}.twenty`], async (node) => {
    for (const [round, load] of Object.values(loads).entries())
      await runLoad(
        node.url,
        Array.from({ length: 20 }, (_, at) => round * 20 + at),
        load,
      )
    report('Peak memory, with 20 such callers at once', readPeakMemory(node), megabytes, 600e6)
  })
}

/** Keeps a seat's move in a private slot, and logs the seat. */
const game = assemble('32 CALLDATALOAD 0 CALLDATALOAD CSTORE 0 CALLDATALOAD 0 0 LOG1')

async function underPlayers(node: Running): Promise<void> {
  const { url } = node
  const deployer = privateKeyToAccount(word(7))
  await ask(url, 'shieldkit_requestFunds', deployer.address)
  const artifact = { abi: [], bytecode: creationCode(game) }
  const { address: to } = await deployArtifact(url, artifact, { from: deployer })
  const rounds = Math.ceil((6 * loadMs) / moveMs)
  /** For each seat, when its moves that the other player has not yet seen began. */
  const unseen = Array.from({ length: visitorCount }, (): number[] => [])
  const delays: number[] = []
  let made = 0
  let errors = 0

  async function join(seat: number) {
    const account = privateKeyToAccount(word(2000 + seat))
    const transport = http(url, { retryCount: 0, fetchOptions: { headers: headersOf(seat) } })
    const client = await createShieldedWalletClient({ chain: devnet, transport, account })
    await client.request({ method: 'shieldkit_requestFunds', params: [account.address] } as never)
    const opponent = seat ^ 1
    const socket = await openSocket(url, seat)
    socket.send(
      JSON.stringify(call('eth_subscribe', 'logs', { address: to, topics: [word(opponent)] })),
    )
    await once(socket, 'message')
    socket.on('message', () => delays.push(performance.now() - Number(unseen[opponent]?.shift())))
    return { client, socket }
  }
  const players = []
  for (let seat = 0; seat < visitorCount; seat++) players.push(await join(seat))

  const start = performance.now()
  const ownCpuBefore = process.cpuUsage()
  const cpuBefore = process.platform === 'linux' ? readCpuMs(node) : undefined
  await Promise.all(
    players.map(async ({ client }, seat) => {
      for (let round = 0; round < rounds; round++) {
        // A delay counts from when the move was due, so a slow node can't hide behind fewer moves.
        const due = start + (round + seat / visitorCount) * moveMs
        await sleep(due - performance.now())
        if (performance.now() - start > (rounds + 2) * moveMs) return
        made++
        unseen[seat]?.push(due)
        const data = concatHex([word(seat), numberToHex(round, { size: 32 })])
        const receipt = await client
          .sendShieldedTransaction({ to, data })
          .then((hash) => client.waitForTransactionReceipt({ hash }))
          .catch(() => {})
        if (receipt?.status !== 'success') errors++
      }
    }),
  )
  const nodeMs = cpuBefore === undefined ? undefined : readCpuMs(node) - cpuBefore
  const { user, system } = process.cpuUsage(ownCpuBefore)
  await sleep(1000)
  for (const { socket } of players) socket.terminate()

  const moves = rounds * visitorCount
  const delay =
    delays.sort((a, b) => a - b)[Math.ceil(moves * 0.95) - 1] ?? Number.POSITIVE_INFINITY
  const name = `${visitorCount} visitors who move every 5 s`
  const failed = Math.max(errors, made - delays.length)
  report(`${name}: moves that failed or went unseen, of ${made}`, failed, String, 0)
  report(`${name}: moves that were too late to be made`, moves - made, String, 0)
  report(`${name}: 95% reach the other player within`, delay, seconds, 1000)
  // These say whether the node or the visitors' one process is what falls behind.
  if (nodeMs !== undefined) report("The node's CPU time for a move", nodeMs / made, ms)
  report("A visitor's CPU time for a move", (user + system) / 1000 / made, ms)
}

/** `path` is a free path, from which those of state files are made. */
export async function measurePublicNode(path: string): Promise<void> {
  await underGreedyCallers(path)
  await withNode([...flags, '--state', `${path}.players`], underPlayers)
}
