import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startServer } from '@shieldkit/devnode/internal'
import * as viemShielded from '@shieldkit/viem-shielded'
import * as ten from '@shieldkit/viem-shielded/ten'
import { createJiti } from 'jiti'
import * as viem from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runCommand } from '../../test/command.js'
import { createFolder, writeFiles } from '../../test/project.js'

const source = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Bank { error Short(uint256 needed); function take() external pure { revert Short(7); } }
contract Shop {
    Bank bank = new Bank();
    function buy() external { bank.take(); }
}`

const configWith = (networks, body = '') => `
import { devnet, seismicNetwork } from '@shieldkit/viem-shielded'
import { tenNetwork, tenTestnet } from '@shieldkit/viem-shielded/ten'
export default {
  networks: { ${networks} },
  async deploy({ deploy }) { const shop = await deploy('Shop'); ${body}; return { shop } },
}`

const virtualModules = {
  viem,
  '@shieldkit/viem-shielded': viemShielded,
  '@shieldkit/viem-shielded/ten': ten,
}
const load = (root, name) =>
  createJiti(root, { virtualModules, fsCache: false, moduleCache: false }).import(
    join(root, 'generated', `${name}.ts`),
  )

const recordOn = (chainId) =>
  readFileSync(new URL('../../test/fixtures/deployment-v1.json', import.meta.url), 'utf8').replace(
    '"chainId": 777',
    `"chainId": ${chainId}`,
  )

test('an app gets each chain, its contracts with their blocks, and every error', async () => {
  const server = await startServer({ port: 0, chainId: 777 })
  onTestFinished(server.close)
  const transport = viem.http(server.url)
  await viem.createTestClient({ mode: 'anvil', transport }).mine({ blocks: 40 })
  const rpcUrls = `rpcUrls: { default: { http: ['${server.url}'] } }`
  const networks = `live: { chain: { ...devnet, id: 777, ${rpcUrls} } }, unused: { chain: tenTestnet }`
  const root = createFolder({
    'contracts/Shop.sol': source,
    'shieldkit.config.ts': configWith(networks),
  })
  const privateKey = generatePrivateKey()
  await runCommand(root, ['deploy', '--network', 'live'], { DEPLOYER_KEY: privateKey })
  expect((await runCommand(root, ['build'])).error).toBeUndefined()

  const { chains, transports } = await load(root, 'chains')
  expect(chains.map(({ id }) => id)).toEqual([31337, 777])
  expect(readFileSync(join(root, 'generated/chain.ts'), 'utf8')).not.toContain(server.url)
  const { getDeployment } = await load(root, 'deployments')
  expect(getDeployment('shop', 31337)).toEqual((await load(root, 'contracts')).shop)
  expect(getDeployment('shop', 1)).toMatchObject({ address: undefined, chainId: 1 })
  const shop = getDeployment('shop', 777)
  const options = { chain: chains[1], transport: transports[777], privateKey }
  const client = await viemShielded.createShieldedWalletClient(options)
  expect(BigInt(shop.blockCreated)).toBe(await client.getBlockNumber())

  const error = await client.writeContract({ ...shop, functionName: 'buy' }).catch((each) => each)
  expect(error.message).toContain('Short(…)')
  for (const abi of [shop.abi, (await load(root, 'errors')).errorsAbi])
    expect(viemShielded.getCustomError(error, { abi })).toEqual({ errorName: 'Short', args: [7n] })

  writeFiles(root, { 'shieldkit.config.ts': configWith(networks, 'await shop.write.buy()') })
  expect((await runCommand(root, ['build'])).error).toContain('Short(…)')
})

test("the config's shieldedNetwork reaches the app, or the build says why not", async () => {
  const custom = '{ ...seismicNetwork(), maxEventSignatures: 2 }'
  const storage = "{ storage: globalThis.localStorage, signatureType: 'Personal' }"
  const root = createFolder({
    'contracts/Shop.sol': source,
    'network.ts': `import { seismicNetwork } from '@shieldkit/viem-shielded'\nexport default ${custom}`,
    'shieldkit.config.ts': configWith(`
      pinned: { chain: { ...devnet, id: 1, shieldedNetwork: seismicNetwork({ revision: 3 }) } },
      ten: { chain: { ...tenTestnet, shieldedNetwork: tenNetwork(${storage}) } },
      filed: { chain: { ...devnet, id: 2, shieldedNetwork: ${custom} }, shieldedNetworkFile: 'network.ts' },
      lost: { chain: { ...devnet, id: 3, shieldedNetwork: ${custom} } }`),
    'deployments/pinned.json': recordOn(1),
    'deployments/ten.json': recordOn(8443),
    'deployments/filed.json': recordOn(2),
    'deployments/lost.json': recordOn(3),
  })
  const { output } = await runCommand(root, ['build', '--network', 'pinned'])
  expect(output.match(/networks\.\w+\.shieldedNetworkFile/g)).toEqual([
    'networks.lost.shieldedNetworkFile',
  ])
  expect(globalThis.localStorage).toBeUndefined()

  vi.stubGlobal('localStorage', { name: "the page's" })
  onTestFinished(vi.unstubAllGlobals)
  const [pinned, onTen, filed] = (await load(root, 'chains')).chains.map(
    (chain) => chain.shieldedNetwork,
  )
  expect(pinned.options).toEqual({ revision: 3 })
  expect(onTen.options).toEqual({ storage: localStorage, signatureType: 'Personal' })
  expect(filed.maxEventSignatures).toBe(2)
})
