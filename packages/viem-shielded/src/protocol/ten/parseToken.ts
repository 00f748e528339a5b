import type { Hex } from 'viem'

/** Tokens come in either case, with or without 0x. This is the form that viem can sign. */
export function parseToken(text: unknown): Hex | undefined {
  const digits = typeof text === 'string' && /^(?:0x)?([0-9a-f]{40})$/i.exec(text)?.[1]
  return digits ? `0x${digits.toLowerCase()}` : undefined
}
