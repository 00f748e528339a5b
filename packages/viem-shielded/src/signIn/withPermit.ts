import { size } from 'viem'
import { SignedOutError } from '../errors/signIn.js'
import { InvalidParameterError } from '../errors/usage.js'
import type {
  BlockOptions,
  PlaintextRequest,
  SealOptions,
  ShieldedSession,
} from '../networks/types.js'
import { appendPermit, isPermitRefused, type Permit } from './permit.js'

export type PermitHolder = {
  getPermit(): Permit | undefined
  /** Called when a contract has refused the permit for good. */
  onRefused(permit: Permit): void
}

/** A key's session that adds its permit to every call. Without one, a contract would see the key. */
export function withPermit(session: ShieldedSession, holder: PermitHolder): ShieldedSession {
  function refuse(): never {
    throw new InvalidParameterError(
      "Only an encrypted call to a function can carry a permit. Send this one with the owner's wallet.",
    )
  }

  const wrap =
    <request extends PlaintextRequest & BlockOptions, result>(
      run: (request: request, options: SealOptions) => Promise<result>,
    ) =>
    async (request: request, options: SealOptions) => {
      const permit = holder.getPermit()
      if (!permit || permit.expiresAt <= Date.now()) throw new SignedOutError()
      if (!request.data || size(request.data) < 4) refuse()
      try {
        return await run({ ...request, data: appendPermit(request.data, permit) }, options)
      } catch (error) {
        // At a past block the owner may have had another nonce.
        const isPast = request.blockNumber !== undefined || request.blockTag === 'earliest'
        if (isPast || !isPermitRefused(error)) throw error
        holder.onRefused(permit)
        throw new SignedOutError()
      }
    }

  return {
    ...session,
    call: wrap(session.call),
    estimateGas: wrap(session.estimateGas),
    send: wrap(session.send),
    ...(session.sign && { sign: wrap(session.sign) }),
    fill: async () => refuse(),
  }
}
