import { shake256 } from '@noble/hashes/sha3'

/** An endless stream of bytes that follows from the option `rngSeed` and a label. It is no secret. */
export function createSeededStream(seed: number, label: string): (size: number) => Uint8Array {
  const hash = shake256.create({}).update(`${seed} ${label}`)
  return (size) => hash.xof(size)
}
