import { readFileSync } from 'node:fs'
import { createDevnode } from '@shieldkit/devnode'
import { createPublicClient, custom } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createRandom } from '../../test/random.js'
import { AmbiguousRecordError } from './errors.js'
import { getDevChain } from './getDevChain.js'
import { createMemoryStore } from './record.js'
import { runDeploy } from './runDeploy.js'

const file = new URL('../../test/fixtures/released/artifacts.json', import.meta.url)
const artifacts = JSON.parse(readFileSync(file, 'utf8'))
const payee = '0x000000000000000000000000000000000000cafe'

async function setUp(isDev = false, onFinished = onTestFinished) {
  const node = await createDevnode()
  onFinished(node.close)
  const chain = getDevChain({})
  const store = createMemoryStore()
  const [{ address, privateKey }] = node.accounts
  const client = createPublicClient({ chain, transport: custom(node) })
  function run(deploy, { request = node.request, ...rest } = {}) {
    const transport = custom({ request }, { retryCount: 0 })
    const target = { name: 'test', chain, transport, privateKey, isDev }
    return runDeploy({ deploy, artifacts, target, store, patience: 0, ...rest })
  }
  return {
    node,
    store,
    run,
    read: (till, functionName) => client.readContract({ ...till, functionName }),
    getBalance: (address) => client.getBalance({ address }),
    countSent: () => client.getTransactionCount({ address }),
  }
}

/** A config with one contract, and calls such as `setFee 1`. `fail` throws. */
const calling =
  (...calls) =>
  async ({ deploy, send }) => {
    const till = await deploy('Till')
    for (const [name, amount] of calls.map((call) => call.split(' '))) {
      if (name === 'fail') throw new Error('Failed')
      if (name === 'pay') await send({ to: payee, value: BigInt(amount) })
      else if (name === 'fund') await till.write.fund({ value: BigInt(amount) })
      else await till.write[name](amount ? [BigInt(amount)] : [])
    }
    return { till }
  }

/** A config that deploys one contract under each name. A name in `ids` is its id too. */
const naming =
  (names, ids = '') =>
  async ({ deploy }) => {
    const contracts = {}
    for (const name of names.split(' '))
      contracts[name] = await deploy('Till', [], ids.includes(name) ? { id: name } : {})
    return contracts
  }

/** A transport that keeps the run's transactions from the node, and puts them in `held`. */
const holding = (node, held) => async (call) => {
  if (call.method !== 'eth_sendRawTransaction') return node.request(call)
  held.push(call)
  throw Object.assign(new Error('Interrupted'), { code: -32000 })
}

describe('calls', () => {
  test('a setting that a failed run changed is put back', async () => {
    const { run, read, countSent } = await setUp()
    await run(calling('setFee 1', 'mint 5'))
    await expect(run(calling('setFee 99', 'fail'))).rejects.toThrow('Failed')
    const { till } = await run(calling('setFee 1', 'mint 5'))
    await run(calling('setFee 1', 'mint 5'))
    expect([await read(till, 'fee'), await read(till, 'minted'), await countSent()]).toEqual([
      1n,
      5n,
      5,
    ])
  })

  test('a call that was signed and then taken out of the config can never land', async () => {
    const { node, run, read } = await setUp()
    await run(calling('setFee 1'))
    const held = []
    await expect(run(calling('setFee 99'), { request: holding(node, held) })).rejects.toThrow()
    const { till } = await run(calling('setFee 1'))
    await expect(node.request(held[0])).rejects.toThrow(/nonce/i)
    expect(await read(till, 'fee')).toBe(1n)
  })

  const doubts = [
    [['setFee 1,setFee 2', 'setFee 1'], 'setFee', 'fee', 1n],
    [['setFee 1,setFee 2', 'setFee 3,setFee 2'], 'setFee', 'fee', 2n],
    [['setFee 1,setFee 2', 'setFee 2,setFee 1'], 'setFee', 'fee', 1n],
    [['pause', 'unpause', 'pause'], 'pause', 'paused', true],
    [['mint 1,mint 2', 'mint 4,mint 1,mint 2'], 'mint', 'minted', 7n],
  ]

  test.for(doubts)('after %j it asks, and does as told', async ([edits, name, field, value]) => {
    const { run, read, countSent } = await setUp()
    const configs = edits.map((edit) => calling(...edit.split(',')))
    const last = configs.pop()
    for (const config of configs) await run(config)
    for (let count = 0; count < 2; count++)
      await expect(run(last)).rejects.toThrow(`--resend Till.${name}`)
    const { till } = await run(last, { [name === 'mint' ? 'keep' : 'resend']: [`Till.${name}`] })
    const sent = await countSent()
    await run(last)
    expect([await read(till, field), await countSent()]).toEqual([value, sent])
  })

  test.for(doubts)('after %j a dev node deploys again', async ([edits, , field, value]) => {
    const { run, read } = await setUp(true)
    let till: unknown
    for (const edit of edits) ({ till } = await run(calling(...edit.split(','))))
    expect(await read(till, field)).toBe(value)
  })

  test('undoing an edit that was asked about mints nothing again', async () => {
    const { run, read } = await setUp()
    await run(calling('mint 1'))
    await expect(run(calling('mint 4', 'mint 1'))).rejects.toThrow('--keep')
    await expect(run(calling('mint 1'))).rejects.toThrow('--keep')
    const { till } = await run(calling('mint 1'), { keep: ['Till.mint'] })
    expect(await read(till, 'minted')).toBe(5n)
  })

  test('a removed call is reported once', async () => {
    const { run } = await setUp()
    await run(calling('pause', 'unpause'))
    const removed = []
    const onStep = ({ status, step }) => status === 'removed' && removed.push(step.label)
    for (let count = 0; count < 2; count++) await run(calling('pause'), { onStep })
    expect(removed).toEqual(['Till.unpause'])
  })
})

describe('ids', () => {
  test.for(['free low high', 'high low', 'high', 'low high free'])(
    'without them, changing "low high" to "%s" stops, and the advice keeps each contract',
    async (names) => {
      const { run, countSent } = await setUp()
      const before = await run(naming('low high'))
      await expect(run(naming(names))).rejects.toThrow(`{ id: 'high' } for ${before.high.address}`)
      expect(await countSent()).toBe(2)
      const after = await run(naming(names, names))
      const { free, ...kept } = after
      expect(before).toMatchObject(kept)
      const reversed = names.split(' ').reverse().join(' ')
      expect(await run(naming(reversed, names))).toEqual(after)
      expect(await countSent()).toBe(free ? 3 : 2)
    },
  )

  test('a new one with an id goes in front of those without', async () => {
    const { run } = await setUp()
    const before = await run(naming('low high'))
    expect(await run(naming('free low high', 'free'))).toMatchObject(before)
    expect(await run(naming('low high', 'low'))).toEqual(before)
  })

  test('one that a failed run left with no name is asked about', async () => {
    const { run, store, countSent } = await setUp()
    await expect(run(calling('fail'))).rejects.toThrow('Failed')
    await expect(run(naming('low', 'low'))).rejects.toThrow('add "id": "low" to its step')
    const record = store.read()
    record.steps[0].id = 'low'
    store.write(record)
    expect((await run(naming('low', 'low'))).low.address).toBe(record.steps[0].created)
    expect(await countSent()).toBe(1)
  })

  test('two deployments cannot share one', async () => {
    await expect((await setUp()).run(naming('low low', 'low'))).rejects.toThrow('Give each its own')
  })
})

/** Ways for a run to fail at its nth chance. After a kill, nothing more is sent or stored. */
function createFault({ node, store }, kind: string, nth: number) {
  let chances = 0
  let isDead = false
  const held = []
  const strikes = (...kinds) => kinds.includes(kind) && chances++ >= nth
  function write(record) {
    if (isDead || strikes('full disk')) throw new Error('ENOSPC')
    store.write(record)
    // A run that is killed after its last write has finished.
    if (record.pending || record.isResetting) isDead = strikes('kill')
    if (isDead) throw new Error('Killed')
  }
  async function request(call) {
    if (isDead) throw Object.assign(new Error('Killed'), { code: -32000 })
    if (call.method !== 'eth_sendRawTransaction') return node.request(call)
    isDead = strikes('lost answer', 'late request')
    if (!isDead) return node.request(call)
    if (kind === 'late request') held.push(call)
    else await node.request(call)
    throw Object.assign(new Error('Lost'), { code: -32000 })
  }
  return { options: { store: { ...store, write }, request }, held }
}

// They run together, since most of their time is the client's waiting between retries.
test.concurrent.for(Array.from({ length: 12 }, (_, seed) => seed))(
  'edits and failures, seed %i: each payment is made once, and the chain is as the config says',
  async (seed, context) => {
    const random = createRandom(seed)
    const chain = await setUp(false, context.onTestFinished)
    const { node, run, read, getBalance } = chain
    // Each amount is a digit of its own in the payee's balance, which counts how often it was paid.
    const choices = ['setFee 1', 'setFee 2', 'setFee 3', 'pay 1', 'pay 100', 'fund 1', 'fund 100']
    const digits = (balance) => [balance % 100n, balance / 100n]
    const held = []
    let calls = []
    let paidBefore = 0n
    for (let round = 0; round < 8; round++) {
      const reset = random(6) === 0
      // What was signed before a reset belongs to the deployment that the reset abandons.
      if (reset) held.length = 0
      const before = calls
      calls = [...calls]
      for (let edits = 1 + random(2); edits > 0; edits--) {
        const added = random(4) === 0 ? [] : [choices[random(choices.length)]]
        calls.splice(random(calls.length + 1), random(2), ...added)
      }
      calls = [...new Set(calls)]
      if (reset) paidBefore = await getBalance(payee)
      const kinds = ['full disk', 'kill', 'lost answer', 'late request', 'throw']
      const kind = kinds[random(kinds.length)]
      const fault = createFault(chain, kind, random(kind.startsWith('l') ? 2 : 5))
      const failing =
        kind === 'throw' ? calls.toSpliced(random(calls.length + 1), 0, 'fail') : calls
      let result = await run(calling(...failing), { reset, ...fault.options }).catch(() => {})
      held.push(...fault.held)
      if (!result && random(2) === 0) calls = before
      // The advice is to run the same command, with a flag if it asks for one.
      result ??= await run(calling(...calls), { reset }).catch((error) => {
        expect(error).toBeInstanceOf(AmbiguousRecordError)
        expect(error.message).toContain('--resend Till.setFee')
        return run(calling(...calls), { reset, resend: ['Till.setFee'] })
      })
      for (const call of held.splice(0)) await expect(node.request(call)).rejects.toThrow()

      const fee = calls.findLast((call) => call.startsWith('setFee'))
      if (fee) expect(`setFee ${await read(result.till, 'fee')}`).toBe(fee)
      const paid = digits((await getBalance(payee)) - paidBefore)
      const counts = [...paid, ...digits(await getBalance(result.till.address))]
      for (const [index, call] of choices.slice(3).entries())
        expect(calls.includes(call) ? [1n] : [0n, 1n]).toContain(counts[index])
    }
  },
)
