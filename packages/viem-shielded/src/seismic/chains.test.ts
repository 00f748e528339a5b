import { expect, test } from 'vitest'
import { connect } from '../../test/setup.js'
import * as entry from '../index.js'

const shielded = { ...entry }
const { createSeismicDevnet, devnet, seismicTestnet: chain } = shielded
const explorer = 'https://seismic-testnet.socialscan.io'

test.each([
  ['devnet', 31337, ['http://127.0.0.1:8545'], ['ws://127.0.0.1:8545']],
  ['sanvil', 31337, ['http://127.0.0.1:8545'], ['ws://127.0.0.1:8545']],
  ['localSeismicDevnet', 5124, ['http://127.0.0.1:8545'], ['ws://127.0.0.1:8546']],
  [
    'seismicTestnet',
    5124,
    [1, 2, 3].map((n) => `https://testnet-${n}.seismictest.net/rpc`),
    [1, 2, 3].map((n) => `wss://testnet-${n}.seismictest.net/ws`),
  ],
  ['seismicMainnet', 5123, [], undefined],
])('%s', (name, id, http, webSocket) => {
  expect(shielded[name]).toMatchObject({ id, shieldedNetwork: { name: 'seismic' } })
  expect(shielded[name].rpcUrls.default).toEqual({ http, webSocket })
})

test('createSeismicDevnet takes a host, and not a URL', () => {
  const own = createSeismicDevnet({ nodeHost: 'node.test', explorerUrl: 'https://scan.test/' })
  expect(own.rpcUrls.default.http).toEqual(['https://node.test/rpc'])
  expect(shielded.txExplorerUrl({ chain: own, txHash: '0x01' })).toBe('https://scan.test/tx/0x01')
  expect(() => createSeismicDevnet({ nodeHost: 'https://node.test' })).toThrow(
    'Leave out the scheme',
  )
})

test.each([
  ['txExplorerUrl', { txHash: '0x01' }, 'tx/0x01'],
  ['addressExplorerUrl', { address: '0x02', tab: 'logs' }, 'address/0x02?tab=logs'],
  ['blockExplorerUrl', { blockNumber: 0n }, 'block/0'],
  ['tokenExplorerUrl', { address: '0x03', tab: 'a&b' }, 'token/0x03?tab=a%26b'],
])('%s', async (name, link, path) => {
  const withExplorer = { ...devnet, blockExplorers: chain.blockExplorers }
  const { client, publicClient } = await connect('a private key', { chain: withExplorer })
  const urls = [shielded[name]({ chain, ...link }), client[name](link), publicClient[name](link)]
  expect(urls).toEqual(Array(3).fill(`${explorer}/${path}`))
  expect(client.explorerUrl()).toBe(explorer)
  expect(shielded[name]({ chain: devnet, ...link })).toBeNull()
  expect(shielded[name](link)).toBeNull()
})
