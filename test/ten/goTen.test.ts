// Where go-ten differs from Ethereum's nodes: what the profile does, and that the client copes.
import { compile } from '@shieldkit/solidity'
import { getShieldedContract } from '@shieldkit/viem-shielded'
import { authorizeViewingKey, tenGateway } from '@shieldkit/viem-shielded/ten'
import { describe, expect, test } from 'vitest'
import { alice, bob, connect, failure, mined, overHttp, startNode } from './support/node.js'
import { startProxy } from './support/proxy.js'
import { connectWallet, createWallet, status } from './support/wallet.js'

const source = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Bell {
    event Rung(uint256 times);
    error TooLoud(uint256 times);
    function ring(uint256 times) external {
        if (times > 9) revert TooLoud(times);
        emit Rung(times);
    }
}`
const { abi, bytecode } = (await compile({ sources: { 'Bell.sol': source } })).contracts.Bell
const options = { profile: 'testnet', blockTime: 0 }

describe.for(Object.entries(overHttp))('through %s', ([, toTransport]) => {
  async function setUp() {
    const client = await connect(toTransport((await startNode(options)).url))
    const { contractAddress: address } = await mined(
      client,
      client.deployContract({ abi, bytecode }),
    )
    return { client, address, bell: getShieldedContract({ abi, address, client }) }
  }

  test('a reverting write has its reason, though its estimate has none', async () => {
    const { client, address, bell } = await setUp()
    const { cause } = await failure(bell.write.ring([10n]))
    expect(cause.data).toMatchObject({ errorName: 'TooLoud', args: [10n] })
    const params = [{ from: alice.address, to: address, data: '0x12345678' }]
    expect((await failure(client.request({ method: 'eth_estimateGas', params }))).data).toBe('0x')
  })

  test('logs keep to their range, each once, though a block hash means "from there on"', async () => {
    const { client, address, bell } = await setUp()
    const receipts = []
    for (const times of [1n, 2n, 3n]) {
      receipts.push(await mined(client, bell.write.ring([times])))
      await mined(client, client.sendTransaction({ to: bob.address }))
    }
    const [{ blockHash }, { blockNumber }] = receipts
    const rung = async (range) =>
      (await bell.getEvents.Rung({}, range)).map(({ args }) => args.times)
    expect(
      await client.request({ method: 'eth_getLogs', params: [{ address, blockHash }] }),
    ).toHaveLength(3)
    expect(await rung({ blockHash })).toEqual([1n])
    expect(await rung({ fromBlock: 0n, toBlock: blockNumber + 1n })).toEqual([1n, 2n])
    expect(await rung({ fromBlock: 0n })).toEqual([1n, 2n, 3n])
  })

  test('a transfer pays for publishing, and too low a limit is refused with a remedy', async () => {
    const { client } = await setUp()
    const { gasUsed } = await mined(client, client.sendTransaction({ to: bob.address }))
    expect(gasUsed).toBe(27_000n)
    const error = await failure(client.sendTransaction({ to: bob.address, gas: 21_000n }))
    expect(error.shortMessage).toMatch(/insufficient gas\. Want at least.*Raise gas/)
  })
})

describe("a fault of a gateway's storage", () => {
  const refusal = { code: -32000, message: 'authentication failed: database is locked' }

  async function setUp() {
    const proxy = await startProxy((await startNode()).url)
    const wallet = createWallet(alice, undefined)
    const client = await connectWallet(wallet, tenGateway(proxy.url, { retryDelay: 1 }))
    await authorizeViewingKey(client)
    function fail(times) {
      let left = times
      proxy.intercept = (request) => {
        if (!request.includes('token=') || left-- <= 0) return undefined
        if (!request.includes('jsonrpc')) return { status: 200, body: 'internal error' }
        const body = JSON.stringify({ jsonrpc: '2.0', id: 1, error: refusal })
        return { status: 200, headers: { 'content-type': 'application/json' }, body }
      }
    }
    const countJoins = () => proxy.seen.filter((request) => request.includes('/join')).length
    return { client, wallet, fail, countJoins }
  }

  test('is not noticed if it passes', async () => {
    const { client, wallet, fail } = await setUp()
    fail(3)
    expect(await client.getTransactionCount(alice)).toBe(0)
    expect([status(client), wallet.prompts.length]).toEqual(['active', 1])
  })

  test('costs no signature and no new token if it lasts', async () => {
    const { client, wallet, fail, countJoins } = await setUp()
    fail(Infinity)
    expect((await failure(client.getTransactionCount(alice))).name).toBe('ViewingKeyRequiredError')
    fail(0)
    await authorizeViewingKey(client)
    expect(await client.getTransactionCount(alice)).toBe(0)
    expect([wallet.prompts.length, countJoins()]).toEqual([1, 1])
  })
})
