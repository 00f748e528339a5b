import { keccak_256 } from '@noble/hashes/sha3'
import { bytesToHex, type Hex, hexToBytes } from 'viem'

type Hash = (data: Uint8Array) => Uint8Array

let hash: Hash = keccak_256

/** Swaps in a faster Keccak-256 for every node in the process. No answer changes. */
export function setKeccak(faster: Hash): void {
  hash = faster
}

export function keccak(data: Uint8Array): Uint8Array {
  return hash(data)
}

export function keccakHex(data: Uint8Array | Hex): Hex {
  return bytesToHex(hash(typeof data === 'string' ? hexToBytes(data) : data))
}
