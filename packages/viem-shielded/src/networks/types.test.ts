import { call, estimateGas, sendTransaction } from 'viem/actions'
import { expect, test } from 'vitest'
import { failure, secret, setUp } from '../../test/setup.js'
import { devnet, seismicNetwork } from '../index.js'

test('a network of your own carries every contract call', async () => {
  const clear = {
    name: 'clear',
    isShielded: () => false,
    getMetadata: () => undefined,
    connect: async ({ wallet, publicClient }) => ({
      readPrompts: () => false,
      subscribe: () => () => {},
      call: async (request) => (await call(publicClient, request)).data ?? '0x',
      estimateGas: (request) => estimateGas(publicClient, request),
      send: (request) => sendTransaction(wallet, { ...request, gas: 200_000n }),
      fill: async () => ({ gas: 200_000n }),
      openTransaction: ({ input }) => input,
    }),
  }
  const { vault, client, link, me, mined } = await setUp('a private key', {
    chain: { ...devnet, shieldedNetwork: clear },
  })
  const { plaintextTx, shieldedTx, txHash } = await vault.dwrite.append([1n])
  await mined(vault.twrite.append([2n]))
  expect(await vault.read.appended()).toEqual([1n, 2n])
  expect(await client.decryptTransaction({ hash: txHash })).toBe(plaintextTx.data)
  expect(shieldedTx.data).toBe('0x')
  expect(link.sent('seismic_getTeePublicKey')).toEqual([])
  expect(() => client.getEncryption()).toThrow('has no AES key')
  const preparing = client.prepareShieldedTransaction({ to: me })
  expect((await failure(preparing)).message).toContain('has no sealed bytes')
})

test("a network can wrap Seismic's", async () => {
  const seismic = seismicNetwork()
  const hasty = {
    ...seismic,
    async connect(context) {
      const session = await seismic.connect(context)
      const send = (request, options) => session.send(request, { blocksWindow: 5, ...options })
      return { ...session, send }
    },
  }
  const chain = { ...devnet, shieldedNetwork: hasty }
  const { vault } = await setUp('a private key', { chain })
  expect((await vault.dwrite.store([secret])).shieldedTx.expiresAtBlock).toBe(6n)
  expect(await vault.read.mine()).toBe(secret)
})

test('a network can have security and client options of its own', async () => {
  const seismic = seismicNetwork()
  const lanes = []
  const laned = {
    ...seismic,
    securityOptions: ['lane'],
    async connect(context) {
      const session = await seismic.connect(context)
      function send(request, { lane = context.defaultLane, ...options }) {
        lanes.push(lane)
        return session.send(request, options)
      }
      return { ...session, send }
    },
  }
  const chain = { ...devnet, shieldedNetwork: laned }
  const { vault } = await setUp('a private key', { chain, defaultLane: 'slow' })
  await vault.write.append([1n], {}, { lane: 'fast' })
  await vault.write.append([2n])
  const misplaced = await failure(vault.write.append([3n], { lane: 'fast' }))
  expect(misplaced.message).toContain('lane is out of place')
  expect([lanes, await vault.tread.appended()]).toEqual([
    ['fast', 'slow'],
    [1n, 2n],
  ])
})

test('an unknown revision is refused', () => {
  expect(() => seismicNetwork({ revision: 2 })).toThrow('expected 1, 3 or 4')
})
