import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createPublicClient, http } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { configWith, createFolder, safeSource } from '../../test/project.js'

const bin = join(import.meta.dirname, '../../bin/shieldkit.js')

/** A dev server that says which address it was told of. */
const app = `const server = require('node:http').createServer((_, response) => response.end())
server.listen(0, '127.0.0.1', () =>
  console.log('Allowing', process.env.SHIELDKIT_HOST, 'at http://127.0.0.1:' + server.address().port + '/'))`

test('with --host it warns, and gives the app and the phone that address', async () => {
  const root = createFolder({
    'contracts/Safe.sol': safeSource,
    'shieldkit.config.ts': configWith("return { safe: await deploy('Safe', [0n]) }"),
    'app.cjs': app,
  })
  // Linux answers on all of 127.0.0.0/8, so a second loopback address can stand for the network's.
  const host = process.platform === 'linux' ? '127.0.0.2' : '127.0.0.1'
  const args = [bin, 'dev', '--port', '0', '--host', host, '--', process.execPath, 'app.cjs']
  const child = spawn(process.execPath, args, { cwd: root })
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill()
    await exited
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  await expect.poll(() => output, { timeout: 55_000 }).toContain('  Open http://127.0.0.1:')

  for (const text of ['a network that you trust', `Allowing ${host}`, `open http://${host}:`])
    expect(output).toContain(text)
  const [url] = /http:[^"]+/.exec(readFileSync(join(root, 'generated/chain.ts'), 'utf8'))
  expect(new URL(url).hostname).toBe(host)
  const [, address] = /safe: (0x\w+)/.exec(output)
  expect(await createPublicClient({ transport: http(url) }).getCode({ address })).toBeDefined()
})
