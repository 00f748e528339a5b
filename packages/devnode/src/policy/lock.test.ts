import { expect, onTestFinished, test, vi } from 'vitest'
import type { Caller } from './caller.js'
import { Lock } from './lock.js'

const connect = (client: string) => ({ client, socket: { writable: true } })

/** A lock whose jobs take the time that they are told to, on a clock that only they move. */
function setUp(restsSlowCallers: boolean) {
  const clock = { now: 0 }
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => clock.now)
  onTestFinished(() => spy.mockRestore())
  const lock = new Lock(restsSlowCallers)
  const order: string[] = []
  const run = (caller: Caller, name: string, ms = 0) =>
    lock.run(caller, () => {
      order.push(name)
      clock.now += ms
    })
  return { lock, clock, order, run }
}

test('clients take turns however many sockets they have, and a socket keeps its order', async () => {
  const { order, run } = setUp(false)
  const [a, b, other] = [connect('one'), connect('one'), connect('two')]
  await Promise.all([
    run({ client: 'local' }, 'first'),
    ...['a1', 'a2', 'a3'].map((name) => run(a, name)),
    ...['b1', 'b2'].map((name) => run(b, name)),
    ...['x', 'y'].map((name) => run(other, name)),
  ])
  expect(order.join(' ')).toBe('first a1 x b1 y a2 b2 a3')
})

test('after a slow job, its client and its socket go last', async () => {
  const { order, run } = setUp(false)
  const [slow, neighbour, other] = [connect('one'), connect('one'), connect('two')]
  await Promise.all([
    run(slow, 'slow', 1000),
    run(slow, 'again'),
    ...['n1', 'n2'].map((name) => run(neighbour, name)),
    ...['x', 'y'].map((name) => run(other, name)),
  ])
  expect(order.join(' ')).toBe('slow x y n1 n2 again')
})

test('many short jobs count as much as one slow one', async () => {
  const { order, run } = setUp(false)
  const [slow, busy] = [connect('one'), connect('two')]
  await run(slow, 'slow', 400)
  await Promise.all([...Array.from({ length: 5 }, () => run(busy, 'x', 150)), run(slow, 'again')])
  expect(order.join(' ')).toBe('slow x x x again x x')
})

test('a slow socket can be made to rest for as long as its job took', async () => {
  const { clock, order, run } = setUp(true)
  const [slow, other] = [connect('one'), connect('one')]
  await run(slow, 'slow', 1000)
  const again = run(slow, 'again')
  for (const name of ['x', 'y', 'z']) await run(other, name, 100)
  expect(order.join(' ')).toBe('slow x y z')
  clock.now += 700
  await again
})

test('a job that throws releases the lock', async () => {
  const { lock } = setUp(false)
  const failing = lock.run(connect('one'), () => {
    throw new Error('no')
  })
  await expect(failing).rejects.toThrow('no')
  expect(await lock.run(connect('one'), () => 1)).toBe(1)
})

test('a client that is over its share of time rests, however many sockets it opens', async () => {
  const { clock, order, run } = setUp(true)
  for (let count = 0; count < 5; count++) await run(connect('one'), 'slow', 1200)
  const again = run(connect('one'), 'again')
  for (const name of ['x', 'y']) await run(connect('two'), name, 10)
  expect(order.slice(5)).toEqual(['x', 'y'])
  clock.now += 1200
  await again
})
