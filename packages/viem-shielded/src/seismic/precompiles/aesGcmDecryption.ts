import { type Client, type Hex, hexToBytes } from 'viem'
import { checkBytes } from '../../protocol/fields.js'
import { callPrecompile } from './callPrecompile.js'
import { type AesParameters, encodeKeyAndNonce } from './inputs.js'

/** Reverses {@link aesGcmEncryption}. */
export async function aesGcmDecryption(
  client: Client,
  parameters: AesParameters & { ciphertext: Hex },
): Promise<string> {
  const ciphertext = checkBytes('ciphertext', parameters.ciphertext)
  const plaintext = await callPrecompile(
    client,
    '0x67',
    ...encodeKeyAndNonce(parameters),
    ciphertext,
  )
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(hexToBytes(plaintext))
}
