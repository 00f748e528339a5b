import { milliseconds, privateSlot } from './runtime.js'
import { carriedSelector, selectorOf } from './selectors.js'

const opcodes = [
  [`sload(usr$${privateSlot}`, `verbatim_1i_1o(hex"b0", usr$${privateSlot}`],
  [`sstore(usr$${privateSlot}`, `verbatim_2i_0o(hex"b1", usr$${privateSlot}`],
  [`usr$${milliseconds} := timestamp()`, `usr$${milliseconds} := verbatim_0i_1o(hex"4b")`],
] as const

/**
 * Maps each selector that solc derived to the true one, both as a number and as a left-aligned
 * word.
 */
export function selectorReplacements(compiledSignatures: string[]): Map<bigint, bigint> {
  const pairs = compiledSignatures.flatMap((signature) => {
    const selector = carriedSelector(signature)
    if (!selector) return []
    const [from, to] = [BigInt(`0x${selectorOf(signature)}`), BigInt(`0x${selector}`)]
    return [[from, to] as const, [from << 224n, to << 224n] as const]
  })
  return new Map(pairs)
}

/** Puts Seismic's opcodes and the true selectors into the IR, that of child contracts included. */
export function patchIr(ir: string, selectors: Map<bigint, bigint>): string {
  const marked = opcodes.reduce((text, [from, to]) => text.replaceAll(from, () => to), ir)
  const leftOver = new RegExp(`\\bs(load|store)\\(\\s*\\S*${privateSlot.slice(1)}`)
  if (leftOver.test(marked.replace(/\/\*\* @src [^*]*\*\/|\/\/\/ @src .*/g, '')))
    throw new Error('solc laid out its IR in a way that Shieldkit does not know.')
  return marked.replace(
    /\/\/.*|"(?:\\.|[^"\\])*"|(?<![\w$.])(0x[\da-fA-F]+|\d+)\b/g,
    (text, number) => {
      const selector = number ? selectors.get(BigInt(number)) : undefined
      return selector === undefined ? text : `0x${selector.toString(16)}`
    },
  )
}
