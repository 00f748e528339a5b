import type { FrameMessage, FrameView, Inspector } from '@shieldkit/evm/internal'
import { findSourceLine, type SourceMap } from '@shieldkit/solidity/internal'
import type { Contracts } from '../vm/Contracts.js'

/** The `file:line` of each program counter. */
type Lines = (pc: number) => string | undefined

const isForgeStd = (file: string) => /(^|\/)(forge-std|ds-test)\//.test(file)

const linesByMap = new WeakMap<SourceMap, Lines>()

function getLines(map: SourceMap): Lines {
  const known = new Map<number, string | undefined>()
  const lines: Lines = (pc) => {
    if (known.has(pc)) return known.get(pc)
    const place = findSourceLine(map, pc)
    known.set(pc, place && !isForgeStd(place.file) ? `${place.file}:${place.line}` : undefined)
    return known.get(pc)
  }
  if (!linesByMap.has(map)) linesByMap.set(map, lines)
  return linesByMap.get(map) as Lines
}

/**
 * Follows which source line each running frame is on. Code that the compiler made, and forge-std's,
 * counts as the line that led to it.
 */
export class LineTracker implements Inspector {
  readonly #contracts: Contracts
  readonly #linesByCode = new WeakMap<object, Lines>()
  /** By depth. */
  readonly #current: (string | undefined)[] = []

  constructor(contracts: Contracts) {
    this.#contracts = contracts
  }

  /** The lines of the frames up to `depth`, innermost first. */
  getStack(depth: number): string[] {
    return this.#current
      .slice(0, depth + 1)
      .flatMap((line) => line ?? [])
      .reverse()
  }

  /** The line of the frame at `depth`, if it has reached one. */
  getLine(depth: number): string | undefined {
    return this.#current[depth]
  }

  enter({ depth }: FrameMessage): undefined {
    this.#current.length = depth
  }

  step(frame: FrameView): void {
    const line = (this.#linesByCode.get(frame.code) ?? this.#identify(frame))(frame.pc)
    if (line) this.#current[frame.message.depth] = line
  }

  #identify({ code, message }: FrameView): Lines {
    const map = message.kind.startsWith('CREATE')
      ? this.#contracts.findByInitcode(code.bytes)?.sourceMaps?.bytecode
      : this.#contracts.findByCode(code.bytes)?.sourceMaps?.deployedBytecode
    const lines = map ? getLines(map) : () => undefined
    this.#linesByCode.set(code, lines)
    return lines
  }
}
