import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { pad, zeroHash } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { launchDevnode } from '../../packages/devnode/test/support/processes.js'
import { temporaryFolder } from '../support/processes.js'
import { DefaultEvents, Emitter } from './generated/index.js'
import { alice, bob, connect, deploy, keys, overHttp } from './support/node.js'
import { openGateway, post } from './support/wire.js'

async function launch(...flags: string[]) {
  const node = await launchDevnode(['--network', 'ten', ...flags])
  onTestFinished(() => node.stop())
  return node
}

test('ten-hardhat-plugin deploys and calls a contract', async () => {
  const { url } = await launch('--chain-id', '443')
  const hardhat = createRequire(import.meta.url).resolve('hardhat/internal/cli/bootstrap.js')
  const { stdout } = await promisify(execFile)(
    process.execPath,
    // The artifact is ours, since Hardhat would download its compiler.
    [hardhat, 'run', '--no-compile', '--network', 'ten', 'deploy.cjs'],
    {
      cwd: fileURLToPath(new URL('hardhat', import.meta.url)),
      env: {
        // On CI, and in a new home, Hardhat sends no telemetry and fetches no banner.
        CI: 'true',
        HOME: temporaryFolder(),
        TEN_URL: `${url}/v1/`,
        TEN_KEYS: JSON.stringify(keys.slice(0, 2)),
        TEN_ARTIFACT: JSON.stringify(DefaultEvents),
      },
    },
  )
  expect(stdout).toContain(`Registered ${alice.address} with gateway`)
  expect(JSON.parse(/^Outcome: (.*)/m.exec(stdout)[1])).toEqual({
    event: ['DataChanged'],
    value: 42,
    refusal: expect.stringContaining('Not authorized!'),
  })
})

test('the command keeps rules and tokens across a restart, and warns even when quiet', async () => {
  const flags = ['--quiet', '--state', join(temporaryFolder(), 'chain')]
  const first = await launch(...flags)
  const { write, address } = await deploy(await connect(overHttp['a node'](first.url)), Emitter)
  await write.say([[pad('0x01'), pad(alice.address)], '0x'])
  await write.say([[pad('0x02'), zeroHash], '0x'])
  const tokens = [await openGateway(first.url, keys[0]), await openGateway(first.url, keys[1])]
  await expect
    .poll(first.output)
    .toMatch(/^Listening on \S+\nWarning: event 0x0+2 of \w+ is public/)
  await first.stop()

  const { url } = await launch(...flags)
  const count = async ({ token }) =>
    (await post(`${url}/v1/${token}`, 'eth_getLogs', { address, fromBlock: '0x0' })).result.length
  expect(await Promise.all(tokens.map(count))).toEqual([2, 1])
  expect((await post(url, 'eth_getTransactionCount', bob.address)).error.message).toBe(
    'illegal access',
  )
})
