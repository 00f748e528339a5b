import { keccak_256 } from '@noble/hashes/sha3'

export const keccak: (data: Uint8Array) => Uint8Array = keccak_256
