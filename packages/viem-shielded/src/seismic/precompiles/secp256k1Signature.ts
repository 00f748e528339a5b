import { type Client, type Hex, hashMessage, parseSignature, type Signature } from 'viem'
import { checkBytes } from '../../protocol/fields.js'
import { callPrecompile } from './callPrecompile.js'

/** Signs the EIP-191 hash of a message. */
export async function secp256k1Signature(
  client: Client,
  { sk, message }: { sk: Hex; message: string },
): Promise<Signature> {
  const input = [checkBytes('sk', sk, 32), hashMessage(message)]
  return parseSignature(await callPrecompile(client, '0x69', ...input))
}
