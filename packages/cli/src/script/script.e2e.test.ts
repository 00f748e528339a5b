import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startServer } from '@shieldkit/devnode/internal'
import { getAddress, getContractAddress, numberToHex } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import { runCommand } from '../../test/command.js'
import { copyScriptProject, secret, setUpScripts } from '../../test/scriptProject.js'

const root = copyScriptProject()

async function withSafe() {
  const chain = await setUpScripts(root)
  expect((await chain.deploy()).error).toBeUndefined()
  return { ...chain, safe: chain.readRecord().transactions[0].contractAddress }
}

test.each([undefined, 'testnet', 'next'])(
  'it deploys, and encrypts each call (profile %s)',
  async (profile) => {
    const chain = await setUpScripts(root, { profile })
    const { output, error } = await chain.deploy()
    expect(error).toBeUndefined()
    const safe = getContractAddress({ from: chain.address, nonce: 0n })
    expect(output).toContain(
      `== Logs ==\n  count 3 [hidden]\n\n== Return ==\n  safe: contract Safe ${safe}`,
    )
    expect([await chain.read(safe, 'count'), await chain.readPin(safe)]).toEqual([3n, secret])

    const { transactions, receipts, pending, returns, shieldkit } = chain.readRecord()
    const contractAddress = safe.toLowerCase()
    expect(transactions).toMatchObject([
      {
        transactionType: 'CREATE',
        contractName: 'Safe',
        contractAddress,
        arguments: ['0', '<shielded>'],
      },
      { transactionType: 'CALL', contractAddress, function: 'set(suint256)', arguments: null },
      { function: 'place((uint256,suint256[]))', transaction: { nonce: '0x2', input: null } },
      { function: 'note(string)' },
    ])
    expect(receipts.map(({ type }) => type)).toEqual(['0x2', '0x4a', '0x4a', '0x4a'])
    expect(receipts.map((each) => each.transactionHash)).toEqual(
      transactions.map(({ hash }) => hash),
    )
    expect([pending, returns.safe.value, shieldkit]).toEqual([[], safe, { version: 1 }])
    expect(readFileSync(join(root, 'notes.txt'), 'utf8')).toBe('deployed\n')
    chain.expectNoLeak()
  },
)

test('without --broadcast it only reads, and leaves run-latest.json alone', async () => {
  const chain = await setUpScripts(root)
  const { output } = await chain.script(['Deploy'])
  expect(output).toMatch(/Deploy Safe at .*\(public\)\n {2}Safe.set, from .*\(encrypted\)/)
  expect(chain.proxy.requests.filter(({ method }) => /send|estimate|call/i.test(method))).toEqual(
    [],
  )
  expect(chain.readRecord('Deploy.s.sol/dry-run/run-latest.json').transactions[0].hash).toBeNull()
  expect(() => chain.readRecord()).toThrow('ENOENT')
  chain.expectNoLeak()
})

test('a secret in a deployment stops the script, at any depth, unless it is to be revealed', async () => {
  const chain = await setUpScripts(root)
  for (const [sig, message] of [
    ['inConstructor', 'Safe would show everyone the shielded argument firstPin'],
    ['inStruct', 'Book would show everyone the shielded argument 1'],
    ['inBytes', 'Proxy would show everyone the shielded arguments of a call to set'],
    ['withSalt', 'Safe would let anyone test guesses at the shielded argument firstPin'],
  ])
    expect((await chain.deploy(['--sig', sig])).error).toContain(message)
  expect(await chain.countSent()).toBe(0)
  chain.expectNoLeak()

  await chain.deploy(['--sig', 'inConstructor()', '--reveal-constructor-args'])
  const [sent] = chain.readRecord('Deploy.s.sol/inConstructor-latest.json').transactions
  expect(sent).toMatchObject({ arguments: null, transaction: { input: null } })
  expect(await chain.readPin(sent.contractAddress)).toBe(secret)
})

describe('on a contract that is deployed already', () => {
  test('it reads public state and writes private state', async () => {
    const { safe, deploy, readPin } = await withSafe()
    expect((await deploy(['--sig', 'set(address,suint)', safe, '99'])).error).toBeUndefined()
    expect(await readPin(safe)).toBe(99n)
  })

  test('it stops before sending if it needs private state, or would ask for what a secret picked', async () => {
    const { safe, deploy, proxy, countSent, expectNoLeak } = await withSafe()
    expect((await deploy(['--sig', 'add', safe])).error).toMatch(
      new RegExp(
        `^script/Deploy.s.sol:\\d+ needs the private state of ${getAddress(safe)}.*\nNothing was sent.$`,
      ),
    )
    const askedFor = async (SECRET) => {
      proxy.requests.length = 0
      const { error } = await deploy(['--sig', 'name', safe], { SECRET })
      expect(error).toContain('a shielded value may have picked')
      return proxy.requests.map(({ method, params }) => [method, params])
    }
    expect(await askedFor('1234')).toEqual(await askedFor(`${secret}`))
    expect(await countSent()).toBe(4)
    expectNoLeak()
  })

  test('a revert is named without its arguments, in the simulation and on the node', async () => {
    const { safe, deploy, proxy, client, countSent, expectNoLeak } = await withSafe()
    const params = [safe, '0x1', numberToHex(100, { size: 32 })]
    proxy.intercept = async ({ method }, forward) => {
      if (method === 'eth_estimateGas')
        await client.request({ method: 'anvil_setStorageAt', params })
      return forward()
    }
    const refuse = async () => (await deploy(['--sig', 'refuse', safe])).error
    expect(await refuse()).toMatch(/^Safe.refuse failed.*revert/is)
    expect(await refuse()).toMatch(/^The script failed at script.Deploy.s.sol:\d+: TooLarge\(…\)/)
    expect(await countSent()).toBe(4)
    expectNoLeak()
  })

  test('it sends an EIP-7702 delegation with the next call', async () => {
    const { safe, deploy, read, address } = await withSafe()
    expect((await deploy(['--sig', 'delegate', safe])).error).toBeUndefined()
    expect(await read(address, 'count')).toBe(2n)
  })
})

test('it deploys libraries first, deploys with a salt, and pays from --private-key', async () => {
  const { script, deploy, readRecord, read, client, key, address } = await setUpScripts(root)
  await script(['script/Linked.s.sol:Linked', '--broadcast'])
  const { transactions, libraries } = readRecord('Linked.s.sol/run-latest.json')
  expect(libraries).toEqual([
    `src/Safe.sol:Twice:${getContractAddress({ from: address, nonce: 0n })}`,
  ])
  expect(await read(transactions[1].contractAddress, 'value')).toBe(42n)

  await deploy(['--sig', 'salted'])
  const [salted] = readRecord('Deploy.s.sol/salted-latest.json').transactions
  expect([salted.transactionType, await read(salted.contractAddress, 'count')]).toEqual([
    'CREATE2',
    7n,
  ])

  const payee = `0x${'77'.repeat(20)}`
  expect((await deploy(['--sig', 'pay', payee, '--sender', address])).error).toContain(
    `no key for ${address}`,
  )
  await deploy(['--sig', 'pay', payee, '--private-key', key, '-vvvv'])
  expect(await client.getBalance({ address: payee })).toBe(5n)
})

test('a mistake is named, sends nothing and quotes no value', async () => {
  const { deploy, script, key, countSent, expectNoLeak } = await setUpScripts(root)
  for (const [args, env, message] of [
    [
      [],
      { KEY: key.slice(2) },
      'failed parsing $KEY as type `uint256`: a hex number must start with 0x',
    ],
    [['--private-key', `${key}0`], {}, 'a private key of 64 hex digits'],
    [['--sender', key], {}, 'A key goes in --private-key'],
    [['--sig', 'unsent'], {}, 'Was it created outside a broadcast?'],
    [['--sig', 'nothing'], {}, 'no such function nothing. Give --sig one of:'],
    [['--sig', 'set', `${secret}`, '1'], {}, 'Argument 1 is not a value of type address.'],
    [['--sig', 'set'], {}, 'takes 2 arguments here, and got 0'],
    [['--resume'], {}, 'no stopped broadcast'],
    [[], { NODE_URL: '' }, 'needs NODE_URL'],
  ])
    expect((await deploy(args, env)).error).toContain(message)
  expect((await script(['script/None.s.sol'])).error).toContain('no such script')
  const ten = await startServer({ port: 0, network: 'ten' })
  onTestFinished(ten.close)
  expect((await deploy([], { NODE_URL: ten.url })).error).toContain('not a Seismic node')
  expect([await countSent(), existsSync(join(root, 'notes.txt'))]).toEqual([0, false])
  expectNoLeak()
})

test('with no node it runs on an empty chain, and takes structs and lists as arguments', async () => {
  const args = ['script', 'script/Deploy.s.sol', '--sig', 'echo']
  const { output } = await runCommand(root, [...args, '--', '(1 gwei, [2])', '[a, "b, c"]', '-3'])
  expect(output).toContain('0: uint256 1000000000\n  1: string b, c\n  2: int8 -3')
  expect((await runCommand(root, [...args, '--broadcast'])).error).toContain('Add --rpc-url')
})
