import { createShieldedWalletClient, devnet, getShieldedContract } from '@shieldkit/viem-shielded'
import { encodeFunctionData, http, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { word } from '../../../../evm/test/support/bytecode.js'
import { compileFixtures } from '../../../test/support/compile.js'
import { alice, startCommand } from '../../../test/support/node.js'
import { deployArtifact } from '../../index.js'

const { Owned } = await compileFixtures()
const digits = '5ec2e75ec2e75ec2e7'
const secret = word(`0x${digits}`)

test('a secret is in no request, response, block, receipt, log or line of output', async () => {
  const { url, rpc, output, stop } = await startCommand()
  const { address } = await deployArtifact(url, Owned, { args: [1n] as never })
  const seen: unknown[] = []
  const transport = http(url, {
    onFetchRequest: async (request) => void seen.push(await request.clone().text()),
    onFetchResponse: async (response) => void seen.push(await response.clone().text()),
  })
  const client = await createShieldedWalletClient({ chain: devnet, account: alice, transport })
  const abi = [
    ...parseAbi(['function peek() view returns (uint256)']),
    {
      type: 'function',
      name: 'swap',
      inputs: [{ type: 'suint256' }],
      outputs: [],
      stateMutability: 'nonpayable',
    },
  ] as const
  const { write, read } = getShieldedContract({ abi, address, client })
  const hash = await write.swap([BigInt(secret)])
  expect(await read.peek()).toBe(BigInt(secret))

  seen.push(
    await rpc('eth_getBlockByNumber', 'latest', true),
    await rpc('eth_getBlockReceipts', 'latest'),
    await rpc('eth_getRawTransactionByHash', hash),
    await rpc('eth_getLogs', { fromBlock: '0x0' }),
    await rpc('anvil_dumpState'),
  )
  for (const block of ['latest', 'pending', '0x2'])
    expect(await rpc('eth_getStorageAt', address, '0x1', block)).toBe(word(0))
  expect((await rpc('eth_getFlaggedStorageAt', address, '0x1')).value).toBe(secret)

  // The owner's address, claimed without a signature.
  const forged = {
    from: alice.address,
    to: address,
    data: encodeFunctionData({ abi, functionName: 'peek' }),
  }
  await expect(rpc('eth_call', forged)).rejects.toThrow('NOT_THE_OWNER')
  // The node holds the owner's key, so an estimate runs as the owner. It gives only gas.
  expect(Number(await rpc('eth_estimateGas', forged))).toBeLessThan(30_000)

  await stop()
  expect(output()).toContain(`${hash} shielded`)
  const everything = JSON.stringify([seen, output()]).toLowerCase()
  expect(everything).toContain('eth_sendrawtransaction')
  for (const spelling of [digits, `${BigInt(secret)}`, Buffer.from(digits).toString('hex')])
    expect(everything).not.toContain(spelling)
})
