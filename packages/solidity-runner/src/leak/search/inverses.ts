import { Op } from '../flow/terms.js'

export const maxWord: bigint = 2n ** 256n - 1n

export const toSigned = (word: bigint): bigint => BigInt.asIntN(256, word)

function solve(
  op: number,
  side: 0 | 1,
  [a, b]: readonly [bigint, bigint],
  target: bigint,
): bigint[] {
  const [own, other] = side === 0 ? [a, b] : [b, a]
  /** `own` with the bits of `mask` taken from `bits`. The rest may matter to an earlier branch. */
  const blend = (bits: bigint, mask: bigint) => (own & ~mask) | (bits & mask)
  switch (op) {
    case Op.ADD:
      return [target - other]
    case Op.SUB:
      return [side === 0 ? target + b : a - target]
    case Op.XOR:
      return [target ^ other]
    case Op.NOT:
      return [~target]
    case Op.AND:
      return [blend(target, other)]
    case Op.OR:
      return [blend(target, ~other), target & ~other]
    case Op.MUL: {
      if (other === 0n) return []
      const quotient = toSigned(target) / toSigned(other)
      return quotient * toSigned(other) === toSigned(target)
        ? [quotient]
        : [quotient + 1n, quotient, quotient - 1n]
    }
    case Op.DIV:
    case Op.SDIV: {
      const read = op === Op.DIV ? (word: bigint) => word : toSigned
      if (side === 1) return target === 0n ? [a + 1n] : [read(a) / read(target)]
      const product = read(target) * read(b)
      return b === 0n ? [] : [product, product + (read(a) % read(b))]
    }
    case Op.MOD:
    case Op.SMOD:
      if (side === 1) return [a - target]
      return b === 0n ? [] : [a - (a % b) + target, target]
  }
  // What is left takes a count or a place first, and that is left to sampling.
  if (side === 0 || a > 255n) return []
  if (op === Op.SIGNEXTEND) return [target]
  if (op === Op.SHL) return [blend(target >> a, maxWord >> a)]
  if (op === Op.SHR || op === Op.SAR) return [blend(target << a, maxWord << a)]
  return op === Op.BYTE && a < 32n
    ? [blend(target << (248n - 8n * a), 0xffn << (248n - 8n * a))]
    : []
}

/**
 * Values for one operand with which an opcode gives `target`, or comes closest to it, while the
 * other stays as it is in `operands`. Side 0 is the top of the stack.
 */
export function listOperands(
  op: number,
  side: 0 | 1,
  operands: readonly [bigint, bigint],
  target: bigint,
): bigint[] {
  return [...new Set(solve(op, side, operands, target).map((each) => BigInt.asUintN(256, each)))]
}
