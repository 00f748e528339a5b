import type { Client, Hex } from 'viem'
import { callPrecompile } from './callPrecompile.js'
import { toData } from './inputs.js'

/** Derives a 32-byte key from text or hex with HKDF-SHA256. */
export async function hkdf(client: Client, keyMaterial: string): Promise<Hex> {
  return callPrecompile(client, '0x68', toData('key material', keyMaterial))
}
