import type { CurveFn } from '@noble/curves/abstract/bls'

/**
 * Large libraries that most chains never need. Get them with `loadExtra`. In the Web Worker's
 * bundle, `worker/extras.ts` takes this file's place.
 */
export const extras = {
  bls12381: async (): Promise<CurveFn> => (await import('@noble/curves/bls12-381')).bls12_381,
  bn254: async (): Promise<CurveFn> => (await import('@noble/curves/bn254')).bn254,
  mnemonic: (): Promise<typeof import('./mnemonic.js')> => import('./mnemonic.js'),
}
