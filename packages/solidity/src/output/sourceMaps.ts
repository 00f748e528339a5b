import type { SolcSource } from '../messages.js'
import type { SolcBytecode, SolcCode, SolcOutput } from '../solc.js'
import type { CompiledContract } from '../types.js'

/**
 * Where code came from. Each run starts at a program counter and lasts until the next. One with no
 * file and line is code that the compiler made up.
 */
export type SourceMap = {
  files: string[]
  runs: ([pc: number] | [pc: number, file: number, line: number])[]
}

export type MappedContract = CompiledContract & {
  sourceMaps?: { bytecode: SourceMap; deployedBytecode: SourceMap }
  /** With source maps: contracts that this one creates, with the code that they have inside it. */
  embedded?: MappedContract[]
}

type SourceLine = { file: string; line: number }

/** The line of the user's source that an instruction came from, unless it is generated code. */
export function findSourceLine({ files, runs }: SourceMap, pc: number): SourceLine | undefined {
  const [, index = -1, line] = runs.findLast(([start]) => start <= pc) ?? []
  const file = files[index]
  return file === undefined || line === undefined ? undefined : { file, line }
}

const constantDeclaration = /^[\w\s.]+\bconstant\s[^{]*$/

/** Finds the line for one of solc's file numbers and an offset in the text that it was given. */
function createLineFinder(units: SolcSource[], { sources }: SolcOutput) {
  const byId = new Map(units.map((unit) => [sources[unit.name]?.id, unit]))
  const lineEnds = new Map<SolcSource, number[]>()
  return (id: number, offset: number): SourceLine | undefined => {
    const unit = byId.get(id)
    if (!unit || unit.source.isGenerated) return undefined
    // solc gives the place of the whole contract to its dispatcher and its helper functions.
    if (/^(abstract|contract|library)\s/.test(unit.text.slice(offset, offset + 9))) return undefined
    const { name, text } = unit.source
    // The functions that lowering appends to a file all map to its end.
    const at = unit.origin(offset)
    if (at >= text.length) return undefined
    const ends = lineEnds.get(unit) ?? [...text.matchAll(/\n|$/g)].map(({ index }) => index)
    lineEnds.set(unit, ends)
    const index = ends.findIndex((end) => end >= at)
    // A constant is computed where it is used, and the checks that follow belong to that line.
    const line = text.slice((ends[index - 1] ?? -1) + 1, ends[index])
    return constantDeclaration.test(line) ? undefined : { file: name, line: index + 1 }
  }
}

const [push1, push32] = [0x60, 0x7f]

/** solc's map has an entry `offset:length:file` for each instruction. An empty field repeats. */
function toSourceMap(
  code: SolcBytecode | undefined,
  lineAt: ReturnType<typeof createLineFinder>,
): SourceMap {
  const map: SourceMap = { files: [], runs: [] }
  if (!code?.sourceMap) return map
  let [pc, offset, id] = [0, -1, -1]
  let last: SourceLine | undefined
  for (const entry of code.sourceMap.split(';')) {
    const [newOffset, , newId] = entry.split(':')
    if (newOffset) offset = Number(newOffset)
    if (newId) id = Number(newId)
    const place = newOffset || newId ? lineAt(id, offset) : last
    if (place?.file !== last?.file || place?.line !== last?.line) {
      if (place && !map.files.includes(place.file)) map.files.push(place.file)
      map.runs.push(place ? [pc, map.files.indexOf(place.file), place.line] : [pc])
    }
    last = place
    const opcode = Number.parseInt(code.object.slice(pc * 2, pc * 2 + 2), 16)
    pc += opcode >= push1 && opcode <= push32 ? opcode - push1 + 2 : 1
  }
  map.runs.push([pc])
  return map
}

/** The places that an IR's comments name, as solc's file number and an offset. */
type IrPlaces = [id: number, offset: number][]

/**
 * When solc assembles IR by itself, its map keeps offsets but loses files. So the offset in each of
 * the IR's `@src` comments is replaced by an index into a list of the true places.
 */
export function numberPlaces(ir: string): { ir: string; places: IrPlaces } {
  const places: IrPlaces = []
  const comments = /"(?:\\.|[^"\\\n])*"|(?<=\/\/\/ |\/\*\* )@src (\d+):(\d+):\d+/g
  const numbered = ir.replace(comments, (text, id, offset) => {
    if (id === undefined) return text
    const index = places.push([Number(id), Number(offset)]) - 1
    return `@src ${id}:${index}:${index + 1}`
  })
  return { ir: numbered, places }
}

/** `output` is solc's answer for `units`. `places` are given if the code was assembled from IR. */
export function toSourceMaps(
  code: SolcCode,
  units: SolcSource[],
  output: SolcOutput,
  places?: IrPlaces,
): Pick<MappedContract, 'sourceMaps'> {
  const findLine = createLineFinder(units, output)
  const lineAt: typeof findLine = places
    ? (_, index) => places[index] && findLine(...places[index])
    : findLine
  return {
    sourceMaps: {
      bytecode: toSourceMap(code.bytecode, lineAt),
      deployedBytecode: toSourceMap(code.deployedBytecode, lineAt),
    },
  }
}
