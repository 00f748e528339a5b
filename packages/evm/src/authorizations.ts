import type { Address } from 'viem'
import { hashAuthorization } from 'viem/utils'
import { delegationPrefix } from './code.js'
import type { Curve } from './crypto/curve.js'
import { recoverSigner } from './crypto/recoverSigner.js'
import type { State } from './state/state.js'
import type { Authorization } from './types.js'

const existingAccountRefund = 12_500n

/** Applies EIP-7702 authorisations. An invalid one is skipped; it does not fail the transaction. */
export function applyAuthorizations(
  state: State,
  authorizations: readonly Authorization[],
  { chainId, curve }: { chainId: number; curve: Curve },
): { authorities: Address[]; refund: bigint } {
  const authorities: Address[] = []
  let refund = 0n
  for (const authorization of authorizations) {
    if (authorization.chainId !== 0 && authorization.chainId !== chainId) continue
    const authority = recoverSigner(curve, hashAuthorization(authorization), authorization)
    if (!authority) continue
    authorities.push(authority)
    const { nonce, balance, codeHash } = state.getAccount(authority)
    if (codeHash && !state.getCode(authority).startsWith(delegationPrefix)) continue
    if (nonce !== BigInt(authorization.nonce)) continue
    if (nonce > 0n || balance > 0n || codeHash) refund += existingAccountRefund
    const { address } = authorization
    state.setCode(authority, BigInt(address) ? `${delegationPrefix}${address.slice(2)}` : '0x')
    state.updateAccount(authority, { nonce: nonce + 1n })
  }
  return { authorities, refund }
}
