import { execFile } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { type Address, getContractAddress } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { word } from '../../evm/test/support/bytecode.js'
import { makeFolder } from '../test/support/folder.js'
import { alice, bob, connectHttp, keys } from '../test/support/node.js'
import { findFoundry, launchDevnode, type Running } from '../test/support/processes.js'

const tools = join(import.meta.dirname, '../test/tools')
const home = makeFolder()
let node: Running

async function run(file: string, args: string[], cwd: string, variables: object) {
  const env = { PATH: process.env.PATH, HOME: home, NO_COLOR: '1', ...variables }
  const { stdout } = await promisify(execFile)(file, args, { cwd, env }).catch((error) => {
    throw new Error(error.message + error.stdout)
  })
  return stdout.trim()
}

/** Offline, Foundry fetches no compiler and looks up no signature. */
const foundry = (tool: 'cast' | 'forge', ...args: string[]) =>
  run(findFoundry(tool), args, home, {
    FOUNDRY_OFFLINE: 'true',
    FOUNDRY_SOLC: join(tools, 'solc.cjs'),
    FOUNDRY_ETH_RPC_URL: node.url,
    ETH_RPC_URL: node.url,
  })

function readArtifact() {
  const path = join(home, 'out/Deploy.s.sol/Ownable.json')
  const { abi, bytecode } = JSON.parse(readFileSync(path, 'utf8'))
  const names = { contractName: 'Ownable', sourceName: 'Deploy.s.sol' }
  return { ...names, abi, bytecode: bytecode.object, linkReferences: {} }
}

/** On CI, and in a new home, Hardhat sends no telemetry and fetches no banner. */
function hardhat(...args: string[]) {
  const main = createRequire(import.meta.url).resolve('hardhat/internal/cli/bootstrap.js')
  const variables = {
    CI: 'true',
    NODE_PATH: join(main, '../../../..'),
    NODE_URL: node.url,
    ARTIFACT: JSON.stringify(readArtifact()),
  }
  return run(process.execPath, [main, ...args, '--network', 'localhost'], tools, variables)
}

const read = (address: string, signature: string) => foundry('cast', 'call', address, signature)

beforeAll(async () => {
  node = await launchDevnode()
  cpSync(join(tools, 'Deploy.s.sol'), join(home, 'src/Deploy.s.sol'))
  cpSync(join(tools, 'ignition'), join(home, 'ignition'), { recursive: true })
  await foundry('forge', 'build')
})

afterAll(async () => {
  await node.stop()
  rmSync(home, { recursive: true })
})

test('forge create deploys a contract with an owner, and cast uses it', async () => {
  const sender = ['--private-key', keys[0], '--json']
  const created = await foundry('forge', 'create', 'Ownable', '--broadcast', ...sender)
  const address = JSON.parse(created).deployedTo
  expect(await read(address, 'owner()(address)')).toBe(alice.address)
  for (const flags of [[], ['--sync']]) {
    const sent = await foundry('cast', 'send', address, 'set(uint256)', '4', ...flags, ...sender)
    expect(JSON.parse(sent).status).toBe('0x1')
  }
  expect(await read(address, 'number()(uint256)')).toBe('4')
  await expect(
    foundry('cast', 'send', address, 'set(uint256)', '5', '--unlocked', '--from', bob.address),
  ).rejects.toThrow('not the owner')
  await expect.poll(node.output).toMatch(/succeeded, \d+ gas\nconsole.log: set to 4\n/)
})

test('forge script deploys with a salt', async () => {
  await foundry('forge', 'script', 'Deploy', '--broadcast', '--private-key', keys[0])
  const from = '0x4e59b44847b379578588920cA78FbF26c0B4956C'
  const { bytecode } = readArtifact()
  const address = getContractAddress({ opcode: 'CREATE2', from, salt: word(7), bytecode })
  expect(await read(address, 'number()(uint256)')).toBe('3')
})

test('Ignition deploys once, and again only after a reset', async () => {
  const { client, rpc } = connectHttp(node.url)
  const deploy = () => hardhat('ignition', 'deploy', join(home, 'ignition/modules/Ownable.cjs'))
  const findAddress = (output: string) => /#Ownable - (\w+)/.exec(output)?.[1] as Address
  const address = findAddress(await deploy())
  expect(await client.getStorageAt({ address, slot: '0x1' })).toBe(word(5))
  expect(await deploy()).toContain('Nothing new to deploy')
  await rpc('anvil_reset')
  expect(await read(findAddress(await deploy()), 'owner()(address)')).toBe(alice.address)
})

test("Hardhat's network helpers work", async () => {
  expect(await hardhat('run', '--no-compile', 'helpers.cjs')).toBe('The helpers work.')
})
