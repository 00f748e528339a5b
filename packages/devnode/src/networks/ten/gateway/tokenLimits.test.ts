import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { limitTokens } from './tokenLimits.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function setUp() {
  const admit = limitTokens()
  const finished: number[] = []
  /** A request that takes `ms`. It gives 'ok', or the refusal. */
  function request(ms: number, { token = 'ab'.repeat(20), method = 'eth_call' } = {}) {
    const context = { url: new URL(`http://127.0.0.1/v1/?token=${token}`), client: 'local' }
    const run = () =>
      new Promise((resolve) => setTimeout(resolve, ms)).then(() => finished.push(ms))
    return admit(method, context, run).then(
      () => 'ok',
      ({ message }) => message,
    )
  }
  const settle = (...requests: Promise<string>[]) =>
    vi.runAllTimersAsync().then(() => Promise.all(requests))
  return { request, settle, finished }
}

test("a token's fourth request in flight is refused, and no other token's or cheat is", async () => {
  const { request, settle } = setUp()
  const four = [request(5), request(5), request(5), request(5)]
  const others = [
    request(5, { token: 'cd'.repeat(20) }),
    request(5, { token: '' }),
    request(5, { method: 'evm_mine' }),
  ]
  expect(await settle(...four)).toEqual(['ok', 'ok', 'ok', 'rate limit exceeded'])
  expect(await settle(...others, request(5))).toEqual(Array(4).fill('ok'))
})

test('a token gets 10 s of work a minute', async () => {
  const { request, settle } = setUp()
  for (const ms of [9000, 999, 1]) expect(await settle(request(ms))).toEqual(['ok'])
  expect(await settle(request(1))).toEqual(['rate limit exceeded'])
  await vi.advanceTimersByTimeAsync(60_000)
  expect(await settle(request(1))).toEqual(['ok'])
})

test('after 20 s the answer is "server busy", and the request still runs', async () => {
  const { request, settle, finished } = setUp()
  expect(await settle(request(19_000), request(21_000))).toEqual([
    'ok',
    'server busy. please retry later',
  ])
  expect(finished).toEqual([19_000, 21_000])
})
