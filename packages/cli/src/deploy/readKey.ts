import { password as askPassword, isCancel } from '@clack/prompts'
import * as Keystore from 'ox/Keystore'
import type { Hex } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { CliError } from '../runtime/errors.js'
import { readJson, showPath } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'
import { addSecret } from '../utils/redact.js'

/** Checks a key's text, and hides it in every later message. `advice` is the error's message. */
export function parseKey(text: string | undefined, advice: string): Hex {
  const digits = (text ?? '').trim().replace(/^0x/i, '').toLowerCase()
  addSecret(digits)
  try {
    privateKeyToAddress(`0x${digits}`)
    return `0x${digits}`
  } catch {
    // The cause is left out, as it may quote the key.
    throw new CliError(advice)
  }
}

async function readPassword(name: string): Promise<string> {
  const { KEYSTORE_PASSWORD } = process.env
  if (KEYSTORE_PASSWORD !== undefined) return KEYSTORE_PASSWORD
  if (!process.stdin.isTTY)
    throw new CliError(
      `There is no terminal to ask for the password of ${name}. Set KEYSTORE_PASSWORD.`,
    )
  const answer = await askPassword({ message: `The password of ${name}` })
  if (isCancel(answer)) throw new CliError('Cancelled. Nothing was sent.')
  return answer ?? ''
}

async function openKeystore(path: string): Promise<Hex> {
  if (/^(0x)?[\da-f]{32,}$/i.test(path))
    throw new CliError("--keystore takes a file's path. To give a key, set DEPLOYER_KEY.")
  const name = showPath(path)
  const json = toRecord(readJson(path))
  // ethers and older geth write "Crypto".
  const keystore = { ...json, crypto: json.crypto ?? json.Crypto } as Keystore.Keystore
  const { kdf, cipher } = toRecord(keystore.crypto)
  if (json.version !== 3 || !['scrypt', 'pbkdf2'].includes(String(kdf)) || cipher !== 'aes-128-ctr')
    throw new CliError(
      `${name} is not a version 3 keystore, such as \`cast wallet import\` writes.`,
    )
  const password = await readPassword(name)
  const advice = `${name} did not open. Check the password.`
  try {
    return parseKey(
      Keystore.decrypt(keystore, await Keystore.toKeyAsync(keystore, { password })),
      advice,
    )
  } catch {
    throw new CliError(advice)
  }
}

/** The deployer's key: from a keystore if one is named, and else from `DEPLOYER_KEY`. */
export async function readKey(keystore: string | undefined): Promise<Hex> {
  if (keystore !== undefined) return openKeystore(keystore)
  return parseKey(
    process.env.DEPLOYER_KEY,
    'Set DEPLOYER_KEY, in the environment or .env.local, to a private key of 64 hex digits. Or pass --keystore FILE.',
  )
}
