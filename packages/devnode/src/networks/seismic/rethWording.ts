import { codes, type Refusal, RpcError } from '../../errors.js'
import type { Method } from '../../rpc/types.js'
import type { Profile } from './profiles.js'

/** EIP-1474's "transaction rejected". */
const rejected = -32003

function reword(error: RpcError, refusal: Refusal, { revisions }: Profile): RpcError {
  switch (refusal.reason) {
    case 'funds':
      return revisions.includes(4)
        ? new RpcError(
            codes.refused,
            'sender does not have enough funds for the selected gas payment',
          )
        : new RpcError(
            rejected,
            `insufficient funds for gas * price + value: have ${refusal.native} want ${refusal.cost}`,
          )
    case 'gas-token':
      return new RpcError(codes.refused, `gas token ${refusal.token} is not registered`)
    case 'intrinsic-gas':
      return new RpcError(codes.refused, 'intrinsic gas too low', {
        gasLimit: Number(refusal.gas),
        minimumGasLimit: Number(refusal.minimum),
        reason: 'the gas limit does not cover the intrinsic cost of the calldata as it was sent',
      })
    case 'block-gas':
      return new RpcError(codes.refused, 'exceeds block gas limit')
    case 'initcode-size':
      return new RpcError(codes.refused, 'max initcode size exceeded')
    case 'pool-full':
      return new RpcError(rejected, 'txpool is full')
    case 'key-boundary':
    case 'read-nonce':
      return new RpcError(rejected, error.message)
  }
}

/** Makes a method refuse in the words and codes of seismic-reth and sanvil, where those are known. */
export function withRethWording(method: Method, profile: Profile): Method {
  return async (params, context) => {
    try {
      return await method(params, context)
    } catch (error) {
      throw error instanceof RpcError && error.refusal
        ? reword(error, error.refusal, profile)
        : error
    }
  }
}
