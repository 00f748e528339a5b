import type { Curve } from '../../../crypto/curve.js'
import { toPrecompile } from '../../../evm/precompile.js'
import type { Message, Precompile } from '../../../evm/types.js'
import { decrypt, encrypt } from './aesGcm.js'
import { createEcdh } from './ecdh.js'
import { hkdf } from './hkdf.js'
import { rng } from './rng.js'
import { sign } from './sign.js'
import { createTransactionInfo } from './transactionInfo.js'

export function createPrecompiles(
  curve: Curve,
  getMessage: () => Message | undefined,
): Precompile[] {
  const transactionInfo = createTransactionInfo(getMessage)
  return [rng, createEcdh(curve), encrypt, decrypt, hkdf, sign, transactionInfo].map(toPrecompile)
}
