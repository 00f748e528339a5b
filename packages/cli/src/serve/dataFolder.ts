import { randomInt } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { takeLock } from '@shieldkit/devnode/internal'
import { devnet } from '@shieldkit/viem-shielded'
import { type Hex, isHash } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import type { NamedDevNetwork } from '../config/resolveConfig.js'
import { CliError } from '../runtime/errors.js'
import { readJson, showPath, writeJson, writeText } from '../utils/files.js'
import { isObject, toRecord } from '../utils/isObject.js'
import { addSecret } from '../utils/redact.js'

type Keys = { chainId: number; networkKey: Hex; deployerKey: Hex }

/** All that is kept of one network. */
export type NetworkData = Keys & { statePath: string; recordPath: string }

export type DataFolder = {
  /** Makes the network's keys if it is new. */
  open(network: NamedDevNetwork): NetworkData
  close(): void
}

const isKeys = (value: unknown): value is Keys => {
  const { chainId, networkKey, deployerKey } = toRecord(value)
  return Number.isSafeInteger(chainId) && [networkKey, deployerKey].every((key) => isHash(`${key}`))
}

function readKeys(path: string): Map<string, Keys> {
  if (!existsSync(path)) return new Map()
  const { version, networks } = toRecord(readJson(path))
  if (Number(version) > 1)
    throw new CliError(`${showPath(path)} was written by a newer Shieldkit. Upgrade to use it.`)
  if (version !== 1 || !isObject(networks) || !Object.values(networks).every(isKeys))
    throw new CliError(`${showPath(path)} is damaged. Restore it from a copy of the data folder.`)
  return new Map(Object.entries(networks as Record<string, Keys>))
}

/**
 * A wallet keeps one RPC URL for each chain id, so two sites on one id would send each other's
 * requests astray. Hardhat and anvil have taken the dev node's.
 */
function chooseChainId({ devnode: { chainId } }: NamedDevNetwork): number {
  return chainId === undefined || chainId === devnet.id ? randomInt(2 ** 30, 2 ** 31) : chainId
}

/** What a new folder may hold: a volume's own entry, or what a first start left when it was killed. */
const harmless = /^(lost\+found|\.DS_Store|\.gitignore|serve\.lock.*|keys\.json\..*\.tmp)$/

/** Locks the folder, and makes it unreadable to other users. */
export function openDataFolder(folder: string): DataFolder {
  const keysPath = join(folder, 'keys.json')
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  if (!existsSync(keysPath) && !readdirSync(folder).every((name) => harmless.test(name)))
    throw new CliError(
      `${showPath(folder)} has files, but no keys.json. Restore that file, or give --data an empty folder.`,
    )
  try {
    // A folder that was copied or mounted may have come with wider permissions.
    chmodSync(folder, 0o700)
  } catch {
    throw new CliError(
      `${showPath(folder)} belongs to another user, so it can't be made private. Give --data a new folder inside it.`,
    )
  }
  const close = takeLock(
    join(folder, 'serve.lock'),
    (pid) =>
      new CliError(`Process ${pid} is using ${showPath(folder)}. Stop it, or use another --data.`),
  )
  writeText(join(folder, '.gitignore'), '*\n')
  const all = readKeys(keysPath)

  function open(network: NamedDevNetwork): NetworkData {
    const statePath = join(folder, `${network.name}.state`)
    const recordPath = join(folder, `${network.name}.deployment.json`)
    if (existsSync(recordPath) && !existsSync(statePath))
      throw new CliError(
        `${showPath(statePath)} is missing. Restore it, or delete the whole folder to start a new chain.`,
      )
    let keys = all.get(network.name)
    if (!keys) {
      const [networkKey, deployerKey] = [generatePrivateKey(), generatePrivateKey()]
      keys = { chainId: chooseChainId(network), networkKey, deployerKey }
      writeJson(keysPath, { version: 1, networks: Object.fromEntries(all.set(network.name, keys)) })
    }
    chmodSync(keysPath, 0o600)
    for (const key of [keys.networkKey, keys.deployerKey]) addSecret(key.slice(2))
    return { ...keys, statePath, recordPath }
  }
  return { open, close }
}
