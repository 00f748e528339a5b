import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toClient } from './caller.js'
import { measureJson } from './jsonSize.js'
import { type Claim, Quota } from './quota.js'

test('at the total, a newcomer evicts from the largest holder, and an equal does not', () => {
  const quota = new Quota({ share: 3, total: 4 })
  const evicted: string[] = []
  const take = (client: string, name: string) =>
    quota.claim(client, () => evicted.push(name)).grow(1)
  expect(['a1', 'a2', 'a3', 'a4'].map((name) => take('a', name))).toEqual([true, true, true, false])
  expect([take('b', 'b1'), take('b', 'b2'), take('b', 'b3')]).toEqual([true, true, false])
  expect(evicted).toEqual(['a1'])
})

test('no order of claims passes a share or the total, or loses room', () => {
  const step = fc.record({ client: fc.constantFrom('a', 'b', 'c', 'd'), amount: fc.nat(12) })
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
      const quota = new Quota({ share: 10, total: 20 })
      const held = new Map<Claim, { client: string; amount: number }>()
      const sum = (client?: string) =>
        [...held.values()].reduce(
          (all, each) => all + (!client || each.client === client ? each.amount : 0),
          0,
        )
      for (const { client, amount } of steps) {
        const claim = quota.claim(client, () => held.delete(claim))
        if (claim.grow(amount)) held.set(claim, { client, amount })
        expect(sum(client)).toBeLessThanOrEqual(10)
        expect(sum()).toBeLessThanOrEqual(20)
      }
      for (const claim of held.keys()) claim.release()
      const evict = () => expect.unreachable()
      expect(['a', 'b'].map((client) => quota.claim(client, evict).grow(10))).toEqual([true, true])
    }),
    { seed: 5 },
  )
})

test.each([
  ['203.0.113.7', '203.0.113.7'],
  ['203.0.113.7:51000', '203.0.113.7'],
  ['::ffff:203.0.113.7', '203.0.113.7'],
  ['2001:db8:1:2:3:4:5:6', '2001:db8:1:2::/64'],
  ['2001:0DB8:0001:0002::ffff', '2001:db8:1:2::/64'],
  ['[2001:db8::1]:443', '2001:db8:0:0::/64'],
  ['2001:db8::3:4:5:6:7', '2001:db8:0:3::/64'],
  ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ['::1', '0:0:0:0::/64'],
  ['unknown', 'unknown'],
])('the address %s is the caller %s', (address, client) => {
  expect(toClient(address)).toBe(client)
})

test('the measure of hex in lists and objects is close to its size as JSON', () => {
  const hex = fc.stringMatching(/^0x[0-9a-f]{20,80}$/)
  fc.assert(
    fc.property(
      fc.array(fc.record({ data: hex, topics: fc.array(hex) }), { minLength: 1 }),
      (logs) => {
        expect(measureJson(logs) / JSON.stringify(logs).length).toBeCloseTo(1.05, 0.5)
      },
    ),
    { seed: 5 },
  )
})
