import { type Client, concatHex, type Hex, pad, RawContractError, size } from 'viem'
import { RequestFailedError } from '../../errors/node.js'
import { InvalidParameterError, unsupported } from '../../errors/usage.js'
import { anonymousCall } from '../anonymousCall.js'

/** Their inputs are keys and secrets, so the call is sealed even on a public client. */
export async function callPrecompile(client: Client, address: Hex, ...input: Hex[]): Promise<Hex> {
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
