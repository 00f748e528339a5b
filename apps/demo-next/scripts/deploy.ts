import { createHash } from 'node:crypto'
import { rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import {
  compile,
  deployRemote,
  findNode,
  loadProject,
  parseKey,
  printCautions,
} from '@shieldkit/cli/internal'
import { privateKeyToAddress } from 'viem/accounts'
import { toAddresses } from '../src/chain/addresses'
import { chainAt, type NetworkName, networkNames } from '../src/chain/networks'
import { appFolder, runCommand, type Values } from './lib/command'
import { defaultSettingsFile, readSettings, writeSettings } from './lib/settingsFile'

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
  const project = await loadProject(appFolder)
  const privateKey = parseKey(
    String(values.key ?? process.env.DEPLOYER_KEY ?? ''),
    'Set DEPLOYER_KEY, or --key, to a private key of 64 hex digits.',
  )
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const file = resolve(process.env.INIT_CWD ?? '', String(values.settings ?? defaultSettingsFile))
  const settings = readSettings(file)
  printCautions({ usesOwnCompiler: true })
  const node = await findNode(rpcUrl, name === 'ten')
  const artifacts = await compile(project)

  // The record lasts only until the settings are written: each finished run makes new games.
  const run = createHash('sha256').update(`${name} ${rpcUrl} ${privateKeyToAddress(privateKey)}`)
  const recordPath = join(appFolder, '.cache', `deploy-${run.digest('hex').slice(0, 16)}.json`)
  const { chainId } = node
  const chain = chainAt(name, { chainId, rpcUrl })
  const reset = values.reset === true
  const contracts = await deployRemote(project, {
    name,
    chain,
    node,
    privateKey,
    artifacts,
    recordPath,
    reset,
  })

  const kind = node.hasFaucet ? 'hosted' : 'live'
  settings.networks[name] = { kind, chainId, rpcUrl: siteRpcUrl, addresses: toAddresses(contracts) }
  writeSettings(file, settings)
  rmSync(recordPath)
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
