import { inspect } from 'node:util'
import { parseAbi, RpcRequestError } from 'viem'
import { expect, test } from 'vitest'
import { eventually, failRequests, recordReady, secretUrl, startChain } from '../../test/vault.js'
import { useShieldedEvents } from '../index.js'

const abi = parseAbi(['event Saved(address indexed account)'])
const refusal = { code: -32000, message: 'range too wide' }

test.each([
  ['NodeUnreachableError', undefined],
  ['RequestFailedError', new RpcRequestError({ url: secretUrl, body: {}, error: refusal })],
])('a failed lookup is a %s that does not quote the URL', async (name, thrown) => {
  const chain = await startChain()
  failRequests(chain, 'eth_getLogs', thrown)
  const hook = await recordReady(chain, () =>
    useShieldedEvents({ abi, address: chain.accounts[1] }),
  )
  await eventually(() => expect(hook.now.error?.name).toBe(name))
  expect(inspect(hook.now.error, { depth: null })).not.toContain(secretUrl)
})

test('a bad filter is not reported as a failure of the node', async () => {
  const chain = await startChain()
  const filter = { eventName: 'Saved', args: { account: '0x12' } } as const
  const hook = await recordReady(chain, () =>
    useShieldedEvents({ abi, address: chain.accounts[1], ...filter }),
  )
  await eventually(() => expect(hook.now.error?.name).toBe('InvalidAddressError'))
})
