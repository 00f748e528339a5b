// Files that a released node wrote. They must open in every later release, so they are never made
// again: a new format version adds files of its own. Each has two funded accounts and a contract
// that Alice deployed in block 1, and in which she stored 41 in block 2 and 42 in block 3.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeFunctionData, keccak256, parseAbi, parseEther, toEventSelector } from 'viem'
import { expect, test } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import {
  at,
  bob,
  carol,
  connectHttp,
  startCommand,
  temporaryFolder,
} from '../../test/support/node.js'

const multicall = '0xca11bde05977b3631167028862be2a173976ca11'

/** The first format-1 state file, then the same chain as release 8cd78dc saved and dumped it. */
const files = ['1.state', '1.8cd78dc.state', '1.8cd78dc.dump']

/** A node on a copy of the file, and what the node that wrote it answered. */
async function open(network: string, file: string) {
  const fixture = join(import.meta.dirname, `../../test/fixtures/states/${network}-`)
  const path = join(temporaryFolder(), 'chain.state')
  const isDump = file.endsWith('.dump')
  if (!isDump) copyFileSync(fixture + file, path)
  const flags = ['--network', network, '--network-key', word(0x5ec2e7), '--state', path]
  const node = await startCommand(flags)
  if (isDump) await node.rpc('anvil_loadState', readFileSync(fixture + file, 'utf8').trim())
  const saved = JSON.parse(readFileSync(`${fixture}${Number.parseInt(file, 10)}.json`, 'utf8'))
  return { ...node, saved, restart: () => startCommand(flags) }
}

test.each(files)(
  '%s: a Seismic chain has its history, flags, pool and predeploys, and goes on',
  async (file) => {
    const { rpc, client, shielded, saved, stop, restart } = await open('seismic', file)
    const { to, block, receipt } = saved
    expect(await rpc('eth_getBlockByNumber', 'latest', true)).toMatchObject(block)
    expect(await rpc('eth_getTransactionReceipt', receipt.transactionHash)).toMatchObject(receipt)
    expect(await rpc('eth_getStorageAt', to, '0x0')).toBe(word(0))
    const earlier = await rpc('eth_getFlaggedStorageAt', to, '0x0', '0x2')
    expect(earlier).toEqual({ value: word(41), is_private: true })
    expect(keccak256(await rpc('eth_getCode', multicall))).toBe(saved.multicallHash)

    const wallet = await shielded()
    expect(await wallet.signedCall({ to, data: '0x01' })).toEqual({ data: word(42) })
    await wallet.sendShieldedTransaction({ to, data: word(43) })
    await client.sendTransaction({ account: bob.address, to: at(1) })
    expect(await rpc('eth_getTransactionReceipt', saved.waiting)).toMatchObject({ status: '0x1' })

    await stop()
    const again = await restart()
    expect((await again.rpc('eth_getFlaggedStorageAt', to, '0x0')).value).toBe(word(43))
    // A reset makes the first block anew, so it has today's accounts and predeploys.
    expect(await again.client.getBalance(carol)).toBe(0n)
    await again.client.reset()
    expect(await again.client.getBalance(carol)).toBe(parseEther('10000'))
  },
)

test.each(files)(
  '%s: a TEN chain has its history, rules and tokens, and runs callbacks',
  async (file) => {
    const { rpc, url, saved } = await open('ten', file)
    const { to, receipt, tokens } = saved
    const [owner, stranger] = [gateway(url, tokens.alice), gateway(url, tokens.bob)]
    expect(await owner('eth_call', { to }, '0x2')).toBe(word(41))
    expect(await owner('eth_call', { to }, 'latest')).toBe(word(42))
    await expect(owner('eth_getStorageAt', to, '0x0')).rejects.toThrow('not supported')
    expect(await owner('eth_getTransactionReceipt', receipt.transactionHash)).toMatchObject(receipt)
    expect(await owner('eth_getLogs', { address: to, fromBlock: '0x0' })).toHaveLength(2)
    expect(await stranger('eth_getLogs', { address: to, fromBlock: '0x0' })).toEqual([])

    // The file holds its own release's system contracts, which today's node must be able to drive.
    const address = (await rpc('ten_config')).PublicSystemContracts.PublicCallbacks
    const data = encodeFunctionData({ abi: parseAbi(['function register(bytes)']), args: ['0x01'] })
    await rpc('eth_sendTransaction', { to: address, data, value: parseEther('0.001') })
    const topics = [toEventSelector('CallbackExecuted(uint256,uint256,uint256)')]
    expect(await owner('eth_getLogs', { address, topics })).toHaveLength(1)
  },
)

test.each(files)(
  '%s: after a restart, going back neither revives a revoked token nor forgets one',
  async (file) => {
    const { rpc, url, saved } = await open('ten', file)
    await rpc('anvil_rollback', 1)
    await expect(gateway(url, saved.tokens.revoked)('eth_getBalance', at(1))).rejects.toThrow(
      'unknown token',
    )
    await rpc('anvil_reset')
    expect(await gateway(url, saved.tokens.bob)('eth_getTransactionCount', bob.address)).toBe('0x0')
  },
)

function gateway(url: string, token: string) {
  return connectHttp(`${url}/v1/${token}`).rpc
}
