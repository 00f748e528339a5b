import type { Client, Hex } from 'viem'
import { checkBytes } from '../../protocol/fields.js'
import { callPrecompile } from './callPrecompile.js'

/** The AES key that a secret key and a compressed public key share. */
export async function ecdh(client: Client, { sk, pk }: { sk: Hex; pk: Hex }): Promise<Hex> {
  return callPrecompile(client, '0x65', checkBytes('sk', sk, 32), checkBytes('pk', pk, 33))
}
