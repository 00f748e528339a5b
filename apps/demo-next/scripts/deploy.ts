import { resolve } from 'node:path'
import { tenNode } from '@shieldkit/viem-shielded/ten'
import { type Address, type Client, createClient, type Hex, http } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { getBalance, getChainId } from 'viem/actions'
import { deployGames } from '../src/chain/deployer'
import { hasFaucet, topUp } from '../src/chain/faucet'
import { chainAt, type NetworkName, networkNames } from '../src/chain/networks'
import { runCommand, type Values } from './lib/command'
import { compileArtifacts } from './lib/contracts'
import { defaultSettingsFile, readSettings, writeSettings } from './lib/settingsFile'

const flags = {
  'rpc-url': { value: 'URL', help: 'The node to deploy to' },
  key: { value: 'HEX', help: "The deployer's private key; or set DEPLOYER_KEY" },
  network: { value: 'NAME', help: `Whose games to deploy: ${networkNames.join(' or ')} (seismic)` },
  'site-rpc-url': { value: 'URL', help: 'The URL that visitors use, if it is not --rpc-url' },
  settings: { value: 'FILE', help: "The file to record it in (the app's public/settings.json)" },
}

await runCommand('npm run deploy', flags, async (values) => {
  const name = readNetwork(values)
  const rpcUrl = readUrl(values, 'rpc-url')
  const siteRpcUrl = values['site-rpc-url'] ? readUrl(values, 'site-rpc-url') : rpcUrl
  const { key, address } = readKey(values)
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const file = resolve(process.env.INIT_CWD ?? '', String(values.settings ?? defaultSettingsFile))
  const settings = readSettings(file)
  const artifacts = await compileArtifacts()

  // Unlike its gateway, a TEN node has no eth_ methods.
  const isTenNode = name === 'ten' && !/\/v1\b/.test(rpcUrl)
  const transport = isTenNode ? tenNode(http(rpcUrl)) : http(rpcUrl)
  const client = createClient({ transport })
  const chainId = await getChainId(client).catch((cause) => {
    throw new Error(`No node answers at ${new URL(rpcUrl).origin}. Check --rpc-url.`, { cause })
  })
  const kind = (await hasFaucet(client)) ? 'hosted' : 'live'
  if (kind === 'hosted') await topUp(client, address)
  await checkFunds(client, address)

  console.log(`Deploying the ${name} games to chain ${chainId}, from ${address}…`)
  const chain = chainAt(name, { chainId, rpcUrl })
  const addresses = await deployGames(name, { artifacts, chain, transport, key })
  for (const [slug, contracts] of Object.entries(addresses)) {
    console.log(`  /${slug}: ${Object.values(contracts).join(', ')}`)
  }

  settings.networks[name] = { kind, chainId, rpcUrl: siteRpcUrl, addresses }
  writeSettings(file, settings)
  console.log(`Wrote ${file}. Every visitor can read it, with the RPC URL in it.`)
})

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

function readKey(values: Values): { key: Hex; address: Address } {
  const text = String(values.key ?? process.env.DEPLOYER_KEY ?? '').trim()
  const key: Hex = `0x${text.replace(/^0x/, '')}`
  try {
    return { key, address: privateKeyToAddress(key) }
  } catch {
    // The cause is left out, as it may quote the key.
    throw new Error('Set DEPLOYER_KEY, or --key, to a private key of 64 hex digits.')
  }
}

async function checkFunds(client: Client, address: Address): Promise<void> {
  if ((await getBalance(client, { address })) > 0n) return
  throw new Error(`The deployer, ${address}, has no funds on this chain. Send it some first.`)
}
