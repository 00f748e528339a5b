import { expect, test } from 'vitest'
import { resolveHost } from './resolveHost.js'

const having = (...addresses) => ({ eth: addresses.map((address) => ({ address })) })

test("it picks the home network's address, and never a public one", () => {
  const interfaces = having('127.0.0.1', '172.17.0.1', 'fe80::1', '192.168.1.20', '203.0.113.5')
  for (const flag of [true, '0.0.0.0'])
    expect(resolveHost(flag, interfaces)).toEqual({ listen: '0.0.0.0', address: '192.168.1.20' })
  expect(() => resolveHost(true, having('127.0.0.1', '203.0.113.5'))).toThrow('no address')
})

test('a given address is the only one that it listens on', () => {
  expect(resolveHost('10.0.0.4')).toEqual({ listen: '10.0.0.4', address: '10.0.0.4' })
  expect(() => resolveHost('next')).toThrow("Put -- before the app's command")
})
