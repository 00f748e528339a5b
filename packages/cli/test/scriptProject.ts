import { once } from 'node:events'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { startServer } from '@shieldkit/devnode/internal'
import { requestFunds } from '@shieldkit/viem-shielded'
import { createPublicClient, http, numberToHex, parseAbi, stringToHex } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { afterAll, expect, onTestFinished } from 'vitest'
import { runCommand } from './command.js'

export const secret = 0x5ec2e7c0ffee5ec2e7n
const words = 'a plain string that is private too'

/** One copy of the project for a file's tests, which share what is compiled. */
export function copyScriptProject() {
  const root = mkdtempSync(join(tmpdir(), 'shieldkit-script-'))
  cpSync(new URL('fixtures/scripts', import.meta.url), root, { recursive: true })
  afterAll(() => rmSync(root, { recursive: true }))
  return root
}

/** A server in front of a node. It records each request, and `intercept` can play a failing network. */
async function startProxy(url: string) {
  const proxy = { url: '', requests: [], intercept: (_request, forward) => forward() }
  const server = createServer(async (incoming, response) => {
    const body = await text(incoming)
    const headers = { 'content-type': 'application/json' }
    const forward = async () => (await fetch(url, { method: 'POST', headers, body })).text()
    proxy.requests.push(JSON.parse(body))
    const answer = await proxy.intercept(JSON.parse(body), forward)
    if (answer === undefined) response.destroy()
    else if (typeof answer === 'number') response.writeHead(answer).end()
    else response.writeHead(200, headers).end(answer)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}` })
}

/** A new node with a funded account, and the project with nothing broadcast yet. */
export async function setUpScripts(root: string, options = {}) {
  for (const name of ['broadcast', 'notes.txt'])
    rmSync(join(root, name), { recursive: true, force: true })
  const server = await startServer({ port: 0, ...options })
  onTestFinished(server.close)
  const proxy = await startProxy(server.url)
  const client = createPublicClient({ transport: http(server.url), pollingInterval: 50 })
  const key = generatePrivateKey()
  const address = privateKeyToAddress(key)
  await requestFunds(client, { address })
  const folder = join(root, 'broadcast')
  const chainId = await client.getChainId()
  const printed: string[] = []

  async function script(args: string[], env = {}) {
    const variables = { KEY: key, SECRET: `${secret}`, WORDS: words, NODE_URL: proxy.url, ...env }
    const result = await runCommand(root, ['script', '--rpc-url', 'local', ...args], variables)
    printed.push(result.output, result.error ?? '')
    return result
  }
  return {
    key,
    address,
    client,
    proxy,
    script,
    deploy: (args: string[] = [], env = {}) =>
      script(['script/Deploy.s.sol', '--broadcast', ...args], env),
    readRecord: (name = 'Deploy.s.sol/run-latest.json') =>
      JSON.parse(readFileSync(join(folder, name.replace('/', `/${chainId}/`)), 'utf8')),
    countSent: () => client.getTransactionCount({ address }),
    read: (address, functionName) =>
      client.readContract({
        address,
        functionName,
        abi: parseAbi([`function ${functionName}() view returns (uint256)`]),
      }),
    async readPin(safe) {
      const params = [safe, numberToHex(4), 'latest']
      return BigInt((await client.request({ method: 'eth_getFlaggedStorageAt', params })).value)
    },
    /** Looks on the wire, in the terminal and in every file that was written. */
    expectNoLeak() {
      const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : []
      const files = names
        .filter((name) => name.endsWith('.json'))
        .map((name) => readFileSync(join(folder, name)))
      const all = [JSON.stringify(proxy.requests), ...printed, ...files].join().toLowerCase()
      const forms = [secret, BigInt(key)].flatMap((value) => [value.toString(16), `${value}`])
      for (const form of [...forms, words, stringToHex(words).slice(2)])
        expect(all).not.toContain(form)
    },
  }
}
