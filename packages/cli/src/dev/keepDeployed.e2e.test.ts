import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createShieldedWalletClient } from '@shieldkit/viem-shielded'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runCommand } from '../../test/command.js'
import { configWith, createFolder, safeSource, writeFiles } from '../../test/project.js'
import { loadProject } from '../config/loadProject.js'
import { keepDeployed } from './keepDeployed.js'
import { startDevNode } from './startDevNode.js'

const seed = "const safe = await deploy('Safe', [0n]); await safe.write.add([7n]);"
const working = {
  'contracts/Safe.sol': safeSource,
  'shieldkit.config.ts': configWith(`${seed} return { safe }`),
}
const until = (read) => expect.poll(read, { timeout: 60_000 })

async function start(root, state) {
  const printed = []
  const spies = ['log', 'error'].map((method) =>
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line)),
  )
  const project = await loadProject(root)
  const node = await startDevNode({ ...project.devNetworks[0], port: 0 }, state)
  const watcher = keepDeployed(project, [node])
  let stopping: Promise<void> | undefined
  const stop = () => (stopping ??= watcher.close().then(node.close))
  onTestFinished(async () => {
    await stop()
    for (const spy of spies) spy.mockRestore()
  })
  const { chain, transport, privateKey } = node.target
  const client = await createShieldedWalletClient({ chain, transport, privateKey })
  const getSafe = () => watcher.getDeployments()[0].contracts.safe
  const readTotal = () => client.readContract({ ...getSafe(), functionName: 'mine' })
  const read = (name) => readFileSync(join(root, 'generated', name), 'utf8')
  return {
    ...watcher,
    node,
    client,
    stop,
    getSafe,
    readTotal,
    read,
    output: () => printed.join('\n'),
  }
}

test('each kind of failure is explained twice over, and the last deployment stays', async () => {
  const root = createFolder(working)
  const { ready, read, output, getSafe, readTotal } = await start(root)
  await ready
  const contracts = read('contracts.ts')
  expect(contracts).toContain(getSafe().address)
  expect(output()).toContain(`safe: ${getSafe().address}`)

  for (const [change, message] of [
    [{ 'contracts/Safe.sol': safeSource.replace('+= 1', '+= `</b>') }, 'Safe.sol:10:'],
    [
      { 'contracts/Safe.sol': safeSource.replace('contract Safe', 'contract Vault') },
      'The contracts are: Vault.',
    ],
    [{ 'shieldkit.config.ts': 'export default {' }, 'shieldkit.config.ts did not load'],
    [
      { 'shieldkit.config.ts': configWith(`${seed} await safe.write.add([1n]); null.x`) },
      'The deploy function failed',
    ],
  ]) {
    writeFiles(root, change)
    await until(() => read('problem.ts')).toContain(message)
    expect(output()).toContain(message)
    expect(read('problem.ts')).not.toContain('</b>')
    expect([read('contracts.ts'), await readTotal()]).toEqual([contracts, 7n])
    writeFiles(root, working)
    await until(() => read('problem.ts')).not.toContain('textContent')
  }
  expect(read('contracts.ts')).toBe(contracts)

  writeFiles(root, { 'contracts/Safe.sol': safeSource.replace('+= amount', '+= amount + amount') })
  await until(() => read('contracts.ts')).not.toBe(contracts)
  expect(await readTotal()).toBe(14n)
  const news = `safe was deployed again, at ${getSafe().address}, and starts empty`
  for (const text of [output(), read('problem.ts')]) expect(text).toContain(news)

  // A build beside it, as `npm test` makes, leaves the page on its node.
  const chain = read('chain.ts')
  expect((await runCommand(root, ['build'])).output).toContain('or `serve` is running')
  expect((await runCommand(root, ['build', '--network', 'browser'])).error).toContain('Stop it')
  expect(read('chain.ts')).toBe(chain)
})

test('it waits for a first deployment that works, and deploys again after a reset', async () => {
  const root = createFolder({ ...working, 'contracts/Safe.sol': 'contract {' })
  const { ready, node, output, readTotal } = await start(root)
  await until(output).toContain('Waiting for you to save a change')
  writeFiles(root, working)
  await ready
  await node.testClient.request({ method: 'anvil_reset' })
  writeFiles(root, { 'contracts/Safe.sol': `${safeSource}\n` })
  await until(readTotal).toBe(7n)
})

test('with a state file, a restart keeps the contracts and their secrets', async () => {
  const root = createFolder(working)
  const first = await start(root, join(root, 'chain.state'))
  await first.ready
  await first.client.writeContractSync({ ...first.getSafe(), functionName: 'add', args: [5n] })
  await first.stop()
  const second = await start(root, join(root, 'chain.state'))
  await second.ready
  expect([second.getSafe(), await second.readTotal()]).toEqual([first.getSafe(), 12n])
})

test("a file of the user's own in the generated folder is not overwritten", async () => {
  const root = createFolder({ ...working, 'generated/chain.ts': '// Mine' })
  expect((await runCommand(root, ['build'])).error).toContain('was not written by shieldkit')
  expect(readFileSync(join(root, 'generated/chain.ts'), 'utf8')).toBe('// Mine')
})
