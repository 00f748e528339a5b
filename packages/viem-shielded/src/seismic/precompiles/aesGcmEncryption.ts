import { type Client, type Hex, stringToHex } from 'viem'
import { callPrecompile } from './callPrecompile.js'
import { type AesParameters, encodeKeyAndNonce } from './inputs.js'

/** Encrypts text with AES-256-GCM, and appends the tag. */
export async function aesGcmEncryption(
  client: Client,
  parameters: AesParameters & { plaintext: string },
): Promise<Hex> {
  return callPrecompile(
    client,
    '0x66',
    ...encodeKeyAndNonce(parameters),
    stringToHex(parameters.plaintext),
  )
}
