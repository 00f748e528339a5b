import { join } from 'node:path'
import { parseEther } from 'viem'
import { expect, test } from 'vitest'
import { creationCode, vault, word } from '../../evm/test/support/bytecode.js'
import { alice, startCommand, temporaryFolder } from '../test/support/node.js'
import { launchDevnode } from '../test/support/processes.js'
import { deployArtifact } from './index.js'

const networkKey = word(0x5ec2e7)
test('it has no funded account and no cheats, but the faucet is enough to play', async () => {
  const node = await startCommand(['--public'], { SHIELDKIT_NETWORK_KEY: networkKey })
  const { rpc, url, output } = node
  expect(await rpc('eth_accounts')).toEqual([])
  expect(await rpc('eth_getBalance', alice.address)).toBe('0x0')
  const off = `anvil_setBalance hardhat_setCode anvil_dumpState anvil_impersonateAccount anvil_reset
    evm_mine evm_snapshot eth_sendTransaction eth_sendUnsignedTransaction eth_sign personal_sign
    eth_signTypedData_v4 eth_signTransaction eth_getFlaggedStorageAt`
  for (const method of off.split(/\s+/))
    await expect(rpc(method)).rejects.toMatchObject({ code: -32601 })

  expect(BigInt(await rpc('shieldkit_requestFunds', alice.address))).toBe(parseEther('10'))
  const artifact = { abi: [], bytecode: creationCode(vault) }
  const { address: to } = await deployArtifact(url, artifact, { from: alice })
  const client = await node.shielded()
  await client.sendShieldedTransaction({ to, data: word(8) })
  expect(await client.signedCall({ to, data: '0x01' })).toEqual({ data: word(8) })
  expect(output()).not.toMatch(/5ec2e7|Private keys/)
})

test('it will not take over a chain whose accounts are well known', async () => {
  const flags = ['--state', join(temporaryFolder(), 'state'), '--network-key', networkKey]
  await (await launchDevnode(flags)).stop()
  await expect(launchDevnode([...flags, '--public'])).rejects.toThrow('well-known accounts')
})
