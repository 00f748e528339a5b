import type { CurveFn } from '@noble/curves/abstract/bls'

const loaders = {
  bls12381: async () => (await import('@noble/curves/bls12-381')).bls12_381,
  bn254: async () => (await import('@noble/curves/bn254')).bn254,
}

/** Code could not be fetched. That says nothing about the call that needed it. */
export class LoadError extends Error {
  override name = 'LoadError'
}

/** These curves are slow to set up, and most chains never use them. In a browser, loading can fail. */
export function loadPairingCurve(name: keyof typeof loaders): Promise<CurveFn> {
  return loaders[name]().catch((cause) => {
    throw new LoadError(
      `The EVM could not load its ${name} code. Check the connection, or reload the page.`,
      { cause },
    )
  })
}
