import type { Hex } from 'viem'
import type { Message } from './types.js'

const baseGas = 21_000

/** EIP-7623 counts a zero byte as one token, and any other byte as four. */
export const tokensPerByte = 4

export function countTokens(data: Hex): number {
  let tokens = 0
  for (let at = 2; at < data.length; at += 2)
    tokens += data[at] === '0' && data[at + 1] === '0' ? 1 : tokensPerByte
  return tokens
}

export type IntrinsicGas = {
  /** Charged before execution. */
  upfront: bigint
  /** The least that the transaction pays in all (EIP-7623). */
  floor: bigint
  /** The lowest gas limit that is valid. */
  minimum: bigint
}

export function getIntrinsicGas(message: Message): IntrinsicGas {
  const tokens = message.calldataTokens ?? countTokens(message.data)
  const base = baseGas + (message.surcharge ?? 0)
  let upfront = base + tokens * 4 + (message.authorizationList?.length ?? 0) * 25_000
  if (!message.to) upfront += 32_000 + 2 * Math.ceil((message.data.length - 2) / 64)
  for (const { storageKeys } of message.accessList ?? [])
    upfront += 2400 + 1900 * storageKeys.length
  const floor = base + tokens * 10
  return {
    upfront: BigInt(upfront),
    floor: BigInt(floor),
    minimum: BigInt(Math.max(upfront, floor)),
  }
}
