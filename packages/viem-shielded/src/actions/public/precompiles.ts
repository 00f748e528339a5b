import {
  type Client,
  concatHex,
  type Hex,
  hashMessage,
  hexToBytes,
  isHex,
  numberToHex,
  pad,
  RawContractError,
  type Signature,
  size,
  stringToHex,
  toHex,
} from 'viem'
import { RequestFailedError } from '../../errors/node.js'
import { InvalidParameterError, unsupported } from '../../errors/usage.js'
import { invalid } from '../../protocol/errors.js'
import { checkBytes, checkUint, checkWord } from '../../protocol/fields.js'
import { splitSignature } from '../../utils/splitSignature.js'
import { anonymousCall } from './anonymousCall.js'

type AesParameters = { aesKey: Hex; nonce: Hex | bigint | number }

/** Their inputs are keys and secrets, so the call is sealed even on a public client. */
async function callPrecompile(client: Client, address: Hex, ...input: Hex[]): Promise<Hex> {
  const data = concatHex(input)
  const output = await anonymousCall(client, { to: pad(address, { size: 20 }), data }).catch(
    (error) => {
      if (!(error instanceof RawContractError || error instanceof RequestFailedError)) throw error
      throw new InvalidParameterError(`Precompile ${address} refused its input. Check each field.`)
    },
  )
  // An address with no code answers nothing. So does decryption, of a key, a nonce and a bare tag.
  const mayBeEmpty = address === '0x67' && size(data) === 60
  return output !== '0x' || mayBeEmpty ? output : unsupported(`precompile ${address}`)
}

const aesHead = ({ aesKey, nonce }: AesParameters): Hex[] => [
  checkBytes('aesKey', aesKey, 32),
  checkWord('nonce', nonce, 12),
]

const toData = (field: string, value: string | Uint8Array): Hex =>
  isHex(value) ? checkBytes(field, value) : toHex(value)

/**
 * A random number of `numBytes` bytes, from 1 to 32. `pers` is text, hex or bytes to mix in.
 *
 * @example
 * const roll = (await rng(client, { numBytes: 32 })) % 6n
 */
export async function rng(
  client: Client,
  { numBytes, pers = '0x' }: { numBytes: number | bigint; pers?: string | Uint8Array | undefined },
): Promise<bigint> {
  const length = checkUint('numBytes', numBytes, 32)
  if (length < 1n || length > 32n) invalid('numBytes', '1 to 32')
  const input = [numberToHex(length, { size: 4 }), toData('pers', pers)]
  return BigInt(await callPrecompile(client, '0x64', ...input))
}

/** The AES key that a secret key and a compressed public key share. */
export async function ecdh(client: Client, { sk, pk }: { sk: Hex; pk: Hex }): Promise<Hex> {
  return callPrecompile(client, '0x65', checkBytes('sk', sk, 32), checkBytes('pk', pk, 33))
}

/** Encrypts text with AES-256-GCM, and appends the tag. */
export async function aesGcmEncryption(
  client: Client,
  parameters: AesParameters & { plaintext: string },
): Promise<Hex> {
  return callPrecompile(client, '0x66', ...aesHead(parameters), stringToHex(parameters.plaintext))
}

/** Reverses {@link aesGcmEncryption}. */
export async function aesGcmDecryption(
  client: Client,
  parameters: AesParameters & { ciphertext: Hex },
): Promise<string> {
  const ciphertext = checkBytes('ciphertext', parameters.ciphertext)
  const plaintext = await callPrecompile(client, '0x67', ...aesHead(parameters), ciphertext)
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(hexToBytes(plaintext))
}

/** Derives a 32-byte key from text or hex with HKDF-SHA256. */
export async function hkdf(client: Client, keyMaterial: string): Promise<Hex> {
  return callPrecompile(client, '0x68', toData('key material', keyMaterial))
}

/** Signs the EIP-191 hash of a message. */
export async function secp256k1Signature(
  client: Client,
  { sk, message }: { sk: Hex; message: string },
): Promise<Signature> {
  const input = [checkBytes('sk', sk, 32), hashMessage(message)]
  return splitSignature(await callPrecompile(client, '0x69', ...input))
}
