import { type Client, numberToHex } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkUint } from '../../protocol/fields.js'
import { callPrecompile } from './callPrecompile.js'
import { toData } from './inputs.js'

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
