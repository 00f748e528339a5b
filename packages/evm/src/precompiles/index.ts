import type { Curve } from '../crypto/curve.js'
import type { Precompile } from '../precompile.js'
import { blake2f } from './blake2f.js'
import { blsPrecompiles } from './bls12381.js'
import { bn254Precompiles } from './bn254.js'
import { createEcrecover } from './ecrecover.js'
import { hashPrecompiles } from './hashes.js'
import { modexp } from './modexp.js'
import { pointEvaluation } from './pointEvaluation.js'

/** Ethereum's precompiles, 0x01 to 0x11. The pairing curves are loaded when first called. */
export function createPraguePrecompiles(curve: Curve): Precompile[] {
  return [
    createEcrecover(curve),
    ...hashPrecompiles,
    modexp,
    ...bn254Precompiles,
    blake2f,
    pointEvaluation,
    ...blsPrecompiles,
  ]
}
