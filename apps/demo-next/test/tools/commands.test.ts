import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { createClient, http } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { getCode } from 'viem/actions'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { devKeys } from '../../src/chain/devKeys'
import { parseSettings } from '../../src/chain/settings'
import { startLocalChain } from '../support/localChain'
import { runScript } from '../support/scratchApp'

const folder = mkdtempSync(join(tmpdir(), 'shieldkit-commands-'))
afterAll(() => rmSync(folder, { recursive: true }))

const stopped = await startLocalChain('seismic')
await stopped.close()

const key = devKeys.deployer
const deploy = ['deploy', '--settings', join(folder, 'settings.json'), '--rpc-url', stopped.rpcUrl]

test.for([
  ['a key that is cut short', [...deploy, '--key', key.slice(0, -1)], 'a private key of 64 hex'],
  ['a key without its flag', [...deploy, key], 'Each value needs a flag'],
  ['a node that is down', [...deploy, '--key', key], `No node answers at ${stopped.rpcUrl}`],
  [
    'a URL for a sub-path',
    ['export', '--base-path', 'http://localhost/x'],
    'a path such as /games',
  ],
] as const)('a command explains %s, and prints no key', async ([, [name, ...args], message]) => {
  const { code, stdout, stderr } = await runScript(name, args).catch((error) => error)
  expect(code).toBe(1)
  expect(stderr).toContain(message)
  expect(stdout + stderr).not.toContain(key.slice(2, 20))
})

test('deploy leaves a settings file that it cannot read as it is', async () => {
  const file = join(folder, 'newer.json')
  writeFileSync(file, '{ "version": 2 }')
  const args = [...deploy.slice(1), '--key', key, '--settings', file]
  await expect(runScript('deploy', args)).rejects.toThrow('is not of version 1')
  expect(readFileSync(file, 'utf8')).toBe('{ "version": 2 }')
})

/** The dev node as a real network would look: it does not know the faucet's method. */
async function startNodeWithoutFaucet(): Promise<string> {
  const node = await startLocalChain('seismic')
  const proxy = createServer(async (request, response) => {
    const body = (await text(request)).replace('shieldkit_requestFunds', 'unknown_method')
    const headers = { 'content-type': 'application/json' }
    const answer = await fetch(node.rpcUrl, { method: 'POST', headers, body })
    response.writeHead(answer.status, headers).end(await answer.text())
  }).listen(0, '127.0.0.1')
  onTestFinished(async () => {
    proxy.close().closeAllConnections()
    await node.close()
  })
  await once(proxy, 'listening')
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`
}

test('deploy takes a node with no faucet for a real network, and needs a funded key', async () => {
  const rpcUrl = await startNodeWithoutFaucet()
  const file = join(folder, 'live.json')
  const args = ['--settings', file, '--rpc-url', rpcUrl, '--key']
  await expect(runScript('deploy', [...args, generatePrivateKey()])).rejects.toThrow(
    /Deploying Walnut failed.*(funds|balance)/is,
  )

  await runScript('deploy', [...args, key])
  const { seismic } = parseSettings(readFileSync(file, 'utf8')).networks
  expect(seismic).toMatchObject({ kind: 'live', chainId: 31337, rpcUrl })
  const address = seismic?.addresses.walnut?.walnut ?? '0x'
  expect(await getCode(createClient({ transport: http(rpcUrl) }), { address })).toMatch(/^0x60/)
})

test('settings may have a byte-order mark and CRLF', () => {
  const saved = '\uFEFF{\r\n"version": 1,\r\n"networks": {}\r\n}'
  expect(parseSettings(saved)).toEqual({ version: 1, networks: {} })
})

function settingsWith(change: object) {
  const seismic = { kind: 'live', chainId: 1, rpcUrl: 'http://localhost', addresses: {}, ...change }
  return JSON.stringify({ version: 1, networks: { seismic } })
}

test.for([
  ['<!doctype html>', 'is not JSON'],
  ['null', 'is not of version 1'],
  ['{"version":1,"networks":[]}', 'has no "networks"'],
  ['{"version":1,"networks":{"Seismic":{}}}', 'unknown network, "Seismic"'],
  [settingsWith({ kind: 'Live' }), 'no valid "kind" for seismic'],
  [settingsWith({ chainId: '1' }), 'no valid "chainId"'],
  [settingsWith({ rpcUrl: 'localhost' }), 'no valid "rpcUrl"'],
  [settingsWith({ addresses: { walnut: { walnut: '0x12' } } }), 'no valid "addresses"'],
] as const)('the settings %s are refused', ([saved, message]) => {
  expect(() => parseSettings(saved)).toThrow(message)
})
