import { readFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runCommand } from '../../test/command.js'
import { createFolder } from '../../test/project.js'
import { loadProject } from '../config/loadProject.js'
import { keepDeployed } from '../dev/keepDeployed.js'
import { printTransactions } from '../dev/printTransactions.js'
import { saveRunningNodes } from '../dev/runningNodes.js'
import { startDevNode } from '../dev/startDevNode.js'

const source = readFileSync(
  join(import.meta.dirname, '../../../explorer/test/fixtures/Table.sol'),
  'utf8',
)
const plainSource = source.replace(/\bs(uint256|int16|bytes4)\b/g, '$1')

const config = (devnode) => `import { defineConfig } from '@shieldkit/cli'
import { devnet } from '@shieldkit/viem-shielded'
export default defineConfig({
  networks: { dev: { devnode: ${JSON.stringify(devnode)} }, remote: { chain: devnet } },
  async deploy({ deploy, account }) {
    return { table: await deploy('Table', [account]), lobby: await deploy('Lobby') }
  },
})`

async function startDev(devnode = {}) {
  const root = createFolder({
    'contracts/Table.sol': devnode.network === 'ten' ? plainSource : source,
    'shieldkit.config.ts': config(devnode),
  })
  const project = await loadProject(root)
  const node = await startDevNode({ ...project.devNetworks[0], port: 0 })
  const quiet = ['log', 'error'].map((method) =>
    vi.spyOn(console, method).mockImplementation(() => {}),
  )
  const watcher = keepDeployed(project, [node])
  let stopping: Promise<void> | undefined
  const stop = () => (stopping ??= watcher.close().then(node.close))
  onTestFinished(stop)
  await watcher.ready
  for (const spy of quiet) spy.mockRestore()
  saveRunningNodes(project, [node])
  return { root, node, stop, run: (...args) => runCommand(root, args) }
}

test.each([{}, { profile: 'testnet', verbose: true }, { network: 'ten' }])(
  'with %j, they reach the running dev node, which prints what they did',
  async (devnode) => {
    const { node, run } = await startDev(devnode)
    const sent = await run('send', 'table', 'raise', '(3, 918273645, "a, b")', 'bob', '--json')
    expect(JSON.parse(sent.output)).toMatchObject({
      status: 'success',
      events: ['Raised(player: alice, count: 3, note: "a, b")'],
    })
    expect(await run('call', 'table', 'myBid')).toEqual({ output: '3\n918273645' })
    expect(await run('call', 'Table', 'myBid', '--as', '1', '--json')).toEqual({
      output: '["0","0"]',
    })
    const refused = await run('send', 'table', 'raise', '(1, 2, x)', 'bob')
    expect(refused).toEqual({ output: '', error: 'raise reverted: NotYourTurn(bob)' })

    const lines = []
    const spy = vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line))
    onTestFinished(() => spy.mockRestore())
    onTestFinished(printTransactions(node, ''))
    await expect.poll(() => lines.at(-1), { timeout: 30_000 }).toMatch(/^Not sent/)
    expect(lines.at(-2)).toMatch(/^Block \d+: alice → Table::raise, [\d,]+ gas$/)
    expect(lines.at(-1)).toContain('Table::raise((1, 2, "x"), bob)')
    expect(lines.at(-1)).toContain(
      'at contracts/Table.sol:29  if (msg.sender != turn) revert NotYourTurn(turn);',
    )
  },
)

test("they take a factory's contract, standard input and a real network, and refuse mistakes", async () => {
  const { root, node, run, stop } = await startDev()
  await run('send', 'lobby', 'open', '--as', 'carol')
  const { output: made } = await run('call', 'lobby', 'tables', '0')
  const stdin = vi
    .spyOn(process, 'stdin', 'get')
    .mockReturnValue(Readable.from([Buffer.from('\uFEFF(1, 77, x)\r\nbob\r\n', 'utf16le')]))
  const sent = await run('send', made, 'raise', '-', '-', '--as', 'carol', '--value', '1 gwei')
  stdin.mockRestore()
  expect(sent.output).toMatch(/^0x[\da-f]{64}\n/)

  const remote = ['call', made, 'myBid()', '--network', 'remote', '--rpc-url', node.url]
  const DEPLOYER_KEY = node.getInfo().privateKeys[2]
  expect(await runCommand(root, remote, { DEPLOYER_KEY })).toEqual({ output: '1\n77' })

  for (const [args, message] of [
    [['call', 'tabel', 'turn'], 'one of: table, lobby'],
    [['call', 'table', 'turns'], 'myBid()'],
    [['call', 'table', 'turn', '1'], 'does not take 1 arguments'],
    [['call', 'table', 'turn', '--as', '10'], 'from 0 to 9'],
    [['call', `0x${'11'.repeat(20)}`, 'turn'], 'There is no contract at'],
    [['call', 'lobby', 'raiseAt', '0'], 'raiseAt reverted: NotYourTurn(bob)'],
    [['send', 'table', 'turn'], 'shieldkit call'],
    [['send', 'lobby', 'open', '--value', '1'], 'not payable'],
    [[...remote, '--as', '1'], 'no dev accounts'],
  ])
    expect.soft((await run(...args)).error).toContain(message)

  // A site that points its own name at this machine must not get the keys.
  const headers = { host: 'example.test' }
  const response = await new Promise((resolve) =>
    get(`${node.url}/explorer/project.json`, { headers }, resolve),
  )
  expect(response.resume().statusCode).toBe(403)

  await stop()
  expect((await run('call', 'table', 'turn')).error).toContain('is not running')
})
