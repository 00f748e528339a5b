import { parseEther } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, word } from '../../evm/test/support/bytecode.js'
import { alice, at, start, startServed } from '../test/support/node.js'
import { createDevnode } from './index.js'
import { defaultNetworkKey } from './options.js'
import { limits } from './policy/limits.js'

const networkKey = word(0x5ec2e7)
const options = { public: true, networkKey }

test('it needs a key of its own, and takes no accounts', async () => {
  for (const key of [undefined, defaultNetworkKey])
    await expect(createDevnode({ public: true, networkKey: key })).rejects.toThrow('key of its own')
  await expect(createDevnode({ ...options, accounts: 1 })).rejects.toThrow('Leave out accounts')
})

test('the faucet limits each address and each client, for an hour', async () => {
  const { rpc } = await start(options)
  const request = (index: number) => rpc('shieldkit_requestFunds', at(index))
  await request(0)
  await expect(request(0)).rejects.toThrow('this address: 1 an hour. Try again in 60 min')
  for (let index = 1; index < 10; index++) await request(index)
  await expect(request(10)).rejects.toThrow('this client')
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000)
  onTestFinished(() => now.mockRestore())
  await request(0)
  expect(BigInt(await rpc('eth_getBalance', at(0)))).toBe(parseEther('20'))
})

test.each([
  [false, 10],
  [true, 12],
])('with trustProxy %s, twelve forwarded clients get %i grants', async (trustProxy, grants) => {
  const { url, rpc } = await startServed(options, { trustProxy })
  for (let id = 0; id < 12; id++) {
    const body = JSON.stringify({ id, method: 'shieldkit_requestFunds', params: [at(id)] })
    await fetch(url, {
      method: 'POST',
      body,
      headers: { 'x-forwarded-for': `claimed, client-${id}` },
    })
  }
  expect(Number(await rpc('eth_blockNumber'))).toBe(grants)
})

test('an execution that takes too long is stopped, and the next one is sound', async () => {
  const { rpc } = await start(options)
  let now = performance.now()
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => {
    now += limits.publicExecutionMs / 10
    return now
  })
  onTestFinished(() => clock.mockRestore())
  await rpc('shieldkit_requestFunds', alice.address)
  const data = assemble(`1 0 TSTORE top: 0 0 0 0 0 ${at(0)} GAS CALL POP @top JUMP`)
  await expect(rpc('eth_call', { data })).rejects.toThrow('execution aborted')
  const raw = await alice.signTransaction({
    chainId: 31337,
    data,
    gas: 10n ** 6n,
    gasPrice: 10n ** 10n,
  })
  await expect(rpc('eth_sendRawTransaction', raw)).rejects.toThrow('execution aborted')
  expect(await rpc('eth_call', { data: assemble('0 TLOAD 0 MSTORE 32 0 RETURN') })).toBe(word(0))
  expect(BigInt(await rpc('eth_getBalance', alice.address))).toBe(parseEther('10'))
})

test('the faucet has a total for all clients', async () => {
  const { url } = await startServed({ ...options, blockTime: 3600 }, { trustProxy: true })
  async function requestTen(client: number) {
    const batch = Array.from({ length: 10 }, (_, id) => ({
      id,
      method: 'shieldkit_requestFunds',
      params: [at(client * 10 + id)],
    }))
    const headers = { 'x-forwarded-for': `client-${client}` }
    return (await fetch(url, { method: 'POST', body: JSON.stringify(batch), headers })).text()
  }
  for (let client = 0; client < 100; client++)
    expect(await requestTen(client)).not.toContain('error')
  const refused = await requestTen(100)
  expect(refused).toContain('this node: 1000 an hour')
  expect(refused).not.toContain('result')
})
