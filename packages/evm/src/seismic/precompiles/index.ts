import type { Curve } from '../../crypto/curve.js'
import type { Precompile } from '../../precompile.js'
import { decrypt, encrypt } from './aesGcm.js'
import { createEcdh } from './ecdh.js'
import { hkdf } from './hkdf.js'
import { sign } from './sign.js'

export function createPrecompiles(curve: Curve): Precompile[] {
  return [createEcdh(curve), encrypt, decrypt, hkdf, sign]
}
