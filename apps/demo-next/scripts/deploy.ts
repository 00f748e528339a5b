import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { hasFaucet } from '@shieldkit/viem-shielded'
import { tenNode } from '@shieldkit/viem-shielded/ten'
import { type Address, createClient, type Hex, http } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { getChainId } from 'viem/actions'
import { toAddresses } from '../src/chain/addresses'
import { type NetworkName, networkNames } from '../src/chain/networks'
import { appFolder, runCommand, type Values } from './lib/command'
import { defaultSettingsFile, readSettings, writeSettings } from './lib/settingsFile'
import { shieldkit } from './lib/shieldkit'

const flags = {
  'rpc-url': { value: 'URL', help: 'The node to deploy to' },
  key: { value: 'HEX', help: "The deployer's private key; or set DEPLOYER_KEY" },
  network: { value: 'NAME', help: `Whose games to deploy: ${networkNames.join(' or ')} (seismic)` },
  'site-rpc-url': { value: 'URL', help: 'The URL that visitors use, if it is not --rpc-url' },
  settings: { value: 'FILE', help: "The file to record it in (the app's public/settings.json)" },
  reset: { help: 'Start afresh, even if the last run did not finish' },
}

await runCommand('npm run deploy', flags, async (values) => {
  const name = readNetwork(values)
  const rpcUrl = readUrl(values, 'rpc-url')
  const siteRpcUrl = values['site-rpc-url'] ? readUrl(values, 'site-rpc-url') : rpcUrl
  const { key, deployer } = readKey(values)
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const file = resolve(process.env.INIT_CWD ?? '', String(values.settings ?? defaultSettingsFile))
  const settings = readSettings(file)
  const { chainId, kind } = await askNode(name, rpcUrl)

  // The record lasts only until the settings are written: each finished run makes new games.
  const run = createHash('sha256').update(`${name} ${rpcUrl} ${deployer}`)
  const recordPath = join(appFolder, '.cache', `deploy-${run.digest('hex').slice(0, 16)}.json`)
  const reset = values.reset ? ['--reset'] : []
  await shieldkit(['deploy', '--network', name, '--record', recordPath, ...reset], {
    DEMO_TARGET: JSON.stringify({ name, chainId, rpcUrl }),
    DEPLOYER_KEY: key,
  })

  const { contracts } = JSON.parse(readFileSync(recordPath, 'utf8'))
  settings.networks[name] = { kind, chainId, rpcUrl: siteRpcUrl, addresses: toAddresses(contracts) }
  writeSettings(file, settings)
  rmSync(recordPath)
  console.log(`Wrote ${file}. Every visitor can read it, with the RPC URL in it.`)
})

// The two functions below drop the errors that they catch, which may quote the key or the URL.

function readKey(values: Values): { key: Hex; deployer: Address } {
  for (const path of ['.env.local', '.env'].map((name) => join(appFolder, name)))
    if (existsSync(path)) process.loadEnvFile(path)
  const text = String(values.key ?? process.env.DEPLOYER_KEY)
  const key: Hex = `0x${text.trim().replace(/^0x/i, '')}`
  try {
    return { key, deployer: privateKeyToAddress(key) }
  } catch {
    throw new Error('Set DEPLOYER_KEY, or --key, to a private key of 64 hex digits.')
  }
}

async function askNode(name: NetworkName, rpcUrl: string) {
  const { origin, pathname } = new URL(rpcUrl)
  // Unlike its gateway, a TEN node has no eth_ methods.
  const isTenNode = name === 'ten' && !/\/v1\b/.test(pathname)
  const client = createClient({ transport: isTenNode ? tenNode(http(rpcUrl)) : http(rpcUrl) })
  try {
    const chainId = await getChainId(client)
    return { chainId, kind: (await hasFaucet(client)) ? 'hosted' : 'live' } as const
  } catch {
    throw new Error(`No node answers at ${origin}. Check --rpc-url.`)
  }
}

function readNetwork(values: Values): NetworkName {
  const name = networkNames.find((known) => known === (values.network ?? 'seismic'))
  if (!name) throw new Error(`--network takes ${networkNames.join(' or ')}.`)
  return name
}

function readUrl(values: Values, flag: string): string {
  const url = String(values[flag])
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return url
  throw new Error(`--${flag} needs a URL that starts with http:// or https://.`)
}
