import type { Hash, Hex } from 'viem'
import { parseSignature } from 'viem'
import { writeContract } from '../../actions/contract/writeContract.js'
import { invalid } from '../../errors/protocol.js'
import type { SessionClient } from '../../networks/types.js'
import { checkBytes } from '../../protocol/fields.js'
import { src20Abi as abi } from './abis.js'
import type { SRC20Permit } from './signSRC20Permit.js'
import type { TokenWrite } from './types.js'

function readSignature(signature: Hex): ReturnType<typeof parseSignature> {
  checkBytes('signature', signature, 65)
  try {
    return parseSignature(signature)
  } catch {
    return invalid('signature', 'the one that signSRC20Permit gave')
  }
}

/** Submits a permit, encrypted. */
export async function permitSRC20(
  client: SessionClient,
  { owner, spender, amount, deadline, signature, ...rest }: SRC20Permit & TokenWrite,
): Promise<Hash> {
  const { r, s, yParity } = readSignature(signature)
  const args = [owner, spender, amount, deadline, 27 + yParity, r, s] as const
  return writeContract(client, { ...rest, abi, functionName: 'permit', args })
}
