import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { defaultDerivationPath, defaultMnemonic } from '../accounts.js'
import { defaultTip } from '../chain/fees.js'
import type { Config } from '../config.js'
import { DevnodeError } from '../errors.js'
import type { DevnodeOptions } from '../options.js'
import { errorCode } from '../storage/fileLock.js'

/** Writes what anvil's `--config-out` does, in its shape. The network key is never in it. */
export function writeConfig(path: string, config: Config, options: DevnodeOptions): void {
  const { accounts, baseFee, gasLimit, gasPrice, timestamp } = config
  const wallet = {
    mnemonic: options.mnemonic ?? defaultMnemonic,
    derivation_path: options.derivationPath ?? defaultDerivationPath,
  }
  const json = JSON.stringify({
    available_accounts: accounts.map(({ address }) => address.toLowerCase()),
    private_keys: accounts.map(({ privateKey }) => privateKey),
    ...(!config.public && { wallet }),
    base_fee: `${baseFee}`,
    gas_price: `${gasPrice ?? baseFee + defaultTip}`,
    gas_limit: `${gasLimit}`,
    genesis_timestamp: `${timestamp ?? Math.floor(Date.now() / 1000)}`,
  })
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, `${json}\n`, { mode: 0o600 })
  } catch (error) {
    throw new DevnodeError(`Cannot write ${path} (${errorCode(error)}). Choose another path.`)
  }
}
