import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  createWalletClient,
  custom,
  encodeAbiParameters,
  getAddress,
  keccak256,
  toBytes,
} from 'viem'
import { expect, expectTypeOf, test } from 'vitest'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import { artifactFolder, compileFixtures } from '../../test/support/compile.js'
import { alice, bob, start, startServed } from '../../test/support/node.js'
import { type Artifact, type DeployArtifactOptions, deployArtifact } from '../index.js'

const contracts = await compileFixtures()
const Owned: Artifact<readonly unknown[]> = contracts.Owned
const readArtifact = (name: string): Artifact<readonly unknown[]> =>
  JSON.parse(readFileSync(join(artifactFolder, `Fixtures.sol/${name}.json`), 'utf8'))

test.each([
  ["compile()'s result", Owned],
  ['Foundry-shaped JSON', readArtifact('Owned')],
  ['code with no 0x', { abi: Owned.abi, bytecode: contracts.Owned.bytecode.slice(2) }],
])('deploys %s, with a shielded argument and a value', async (_, artifact) => {
  const { devnode, rpc } = await start()
  const { address, abi, hash } = await deployArtifact(devnode, artifact, { args: [7n], value: 3n })
  expect(abi).toBe(artifact.abi)
  expect(getAddress((await rpc('eth_getTransactionReceipt', hash)).contractAddress)).toBe(address)
  expect(await rpc('eth_getBalance', address)).toBe('0x3')
  expect(await rpc('eth_getStorageAt', address, '0x0')).toBe(word(alice.address))
  const hidden = await rpc('eth_getFlaggedStorageAt', address, '0x1')
  expect(hidden).toEqual({ value: word(7), is_private: true })
})

test("it sends from the account given, or the client's, and waits for a block", async () => {
  const { devnode, url, rpc } = await startServed({ blockTime: 0.05 })
  const wallet = createWalletClient({ account: bob, transport: custom(devnode) })
  for (const [target, from] of [
    [url, bob.address],
    [url, bob],
    [wallet, undefined],
  ] as const) {
    const { address } = await deployArtifact(target, Owned, { args: [1n], from })
    expect(await rpc('eth_getStorageAt', address, '0x0')).toBe(word(bob.address))
  }
})

test('on a public node it needs an account, and the faucet pays for it', async () => {
  const { devnode, rpc } = await start({ public: true, networkKey: word(5) })
  const deploy = (from?: typeof bob) => deployArtifact(devnode, Owned, { args: [1n], from })
  await expect(deploy()).rejects.toThrow('holds no accounts')
  await expect(deploy(bob)).rejects.toThrow('Fund it first')
  await rpc('shieldkit_requestFunds', bob.address)
  expect(await rpc('eth_getCode', (await deploy(bob)).address)).toBe(
    contracts.Owned.deployedBytecode,
  )
})

test('it links libraries, and names one that is missing', async () => {
  const { devnode, rpc } = await start()
  const name = 'packages/devnode/test/fixtures/Fixtures.sol:Doubling'
  const { address } = await deployArtifact(devnode, readArtifact('Doubling'))
  const linked = readArtifact('Linked')
  expect(JSON.stringify(linked)).toContain(keccak256(toBytes(name)).slice(2, 36))
  await expect(deployArtifact(devnode, linked)).rejects.toThrow(`needs ${name}`)
  for (const [artifact, key] of [
    [linked, 'Doubling'],
    [contracts.Linked, name],
  ] as const) {
    const user = await deployArtifact(devnode, artifact, { libraries: { [key]: address } })
    expect(await rpc('eth_getStorageAt', user.address, '0x0')).toBe(word(42))
  }
})

test.each([
  ['a path', 'Owned.json', [], 'Parse a JSON file first'],
  ['an interface', { abi: [], bytecode: { object: '0x' } }, [], 'has no code'],
  ['damaged code', { abi: [], bytecode: '0x60g0' }, [], 'not hex'],
  ['too few arguments', Owned, [], 'the 0 given do not fit (uint256 first)'],
  ['a constructor that reverts', Owned, [13n], 'UNLUCKY'],
])('it explains %s', async (_, artifact, args, message) => {
  const { devnode } = await start()
  await expect(deployArtifact(devnode, artifact as typeof Owned, { args })).rejects.toThrow(message)
})

/** A contract whose code is its encoded constructor arguments. */
const echo = (type: string): Artifact<readonly unknown[]> => ({
  abi: [{ type: 'constructor', inputs: [{ name: 'first', type }] }],
  bytecode: assemble('CODESIZE 0 0 CODECOPY CODESIZE 0 RETURN'),
})

test.each([
  ['uint256', '', 0n],
  ['suint256', ' ', '7'],
  ['suint256', 2 ** 53, Number.MAX_SAFE_INTEGER],
  ['sint256', -(2 ** 53), -1],
  ['suint256[]', [1n, ''], [1n, 0n]],
  ['sbytes', 'abcd', '0xabcd'],
  ['bytes', 'abcd', '0xabcd'],
  ['sbytes4', 'abcd', '0xabcdabcd'],
])('a %s argument of %o is refused before anything is sent', async (type, bad, good) => {
  const { devnode, rpc } = await start()
  await expect(deployArtifact(devnode, echo(type), { args: [bad] })).rejects.toThrow(
    'Argument first is not a valid',
  )
  expect(await rpc('eth_blockNumber')).toBe('0x0')
  const { address } = await deployArtifact(devnode, echo(type), { args: [good] })
  const encoded = encodeAbiParameters([{ type: type.replace(/^s/, '') }], [good])
  expect(await rpc('eth_getCode', address)).toBe(echo(type).bytecode + encoded.slice(2))
})

test('the arguments of a const ABI are typed as plain values', () => {
  type Inputs = readonly [{ type: 'suint256' }, { type: 'sbool' }]
  type Abi = readonly [{ type: 'constructor'; stateMutability: 'nonpayable'; inputs: Inputs }]
  expectTypeOf<DeployArtifactOptions<Abi>['args']>().toEqualTypeOf<
    readonly [bigint, boolean] | undefined
  >()
})
