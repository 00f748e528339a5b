import { createRequire } from 'node:module'
import type { SourceUnit } from 'solidity-ast'
import { formatRemapping, type Remapping } from './sources/remappings.js'
import { fromByteText } from './text/bytes.js'
import type { AbiItem, CompileOptions, LinkReferences, StorageLayout } from './types.js'

export type SolcLocation = { file: string; start: number; end: number }

export type SolcMessage = {
  severity: 'error' | 'warning' | 'info'
  type: string
  errorCode?: string
  message: string
  sourceLocation?: SolcLocation
  secondarySourceLocations?: (SolcLocation & { message: string })[]
}

export type SolcBytecode = { object: string; sourceMap?: string; linkReferences?: LinkReferences }
export type SolcCode = { bytecode?: SolcBytecode; deployedBytecode?: SolcBytecode }

export type SolcContract = {
  abi: AbiItem[]
  ir: string
  storageLayout: StorageLayout
  evm: SolcCode & { methodIdentifiers: Record<string, string> }
}

/** Only what `outputSelection` asked for is present. */
export type SolcOutput = {
  errors: SolcMessage[]
  sources: Record<string, { id: number; ast: SourceUnit }>
  contracts: Record<string, Record<string, SolcContract>>
}

export type Settings = {
  optimizer: { enabled: boolean; runs: number }
  viaIR: boolean
  remappings: string[]
  strict: boolean
  sourceMaps: boolean
  /** Leaves out the code of the contracts that a shielded one creates, for `linkChildren` to add. */
  detachesChildren?: boolean
}

/** solc's numbers for the errors that the compiler acts on. */
export const undeclaredIdentifier = '7576'
export const missingMember = '9582'
export const ambiguousMember = '6675'
export const wrongVersion = '5333'
export const tooManyWarnings = '4591'
export const runtimeCodeWithImmutables = '9274'

export const interfaceOutputs: string[] = ['abi', 'storageLayout', 'evm.methodIdentifiers']

export function codeOutputs({ sourceMaps }: Settings): string[] {
  const fields = ['object', 'linkReferences', ...(sourceMaps ? ['sourceMap'] : [])]
  return ['bytecode', 'deployedBytecode'].flatMap((part) =>
    fields.map((field) => `evm.${part}.${field}`),
  )
}

export function toOptimizer(
  option: CompileOptions['optimizer'],
  defaultRuns = 200,
): Settings['optimizer'] {
  const { enabled = true, runs = defaultRuns } =
    typeof option === 'object' ? option : { enabled: !!option }
  if (Number.isInteger(runs) && runs >= 0 && runs < 2 ** 32) return { enabled, runs }
  throw new RangeError(
    `The optimiser's runs must be a whole number from 0 to 2^32 - 1, not ${runs}.`,
  )
}

export function toSettings(options: CompileOptions, remappings: Remapping[]): Settings {
  return {
    optimizer: toOptimizer(options.optimizer),
    viaIR: options.viaIR ?? false,
    remappings: remappings.map(formatRemapping),
    strict: options.strict ?? false,
    sourceMaps: false,
  }
}

const require = createRequire(import.meta.url)

/** Runs solc on sources held as byte text. The first call loads it, which takes a second or two. */
export function runSolc(
  sources: Iterable<{ name: string; text: string }>,
  settings: object,
  language: 'Solidity' | 'Yul' = 'Solidity',
): SolcOutput {
  const solc: { compile(input: string): string } = require('solc')
  const contents = [...sources].map(({ name, text }) => [name, { content: fromByteText(text) }])
  const input = {
    language,
    sources: Object.fromEntries(contents),
    settings: { evmVersion: 'prague', ...settings },
  }
  return {
    errors: [],
    sources: {},
    contracts: {},
    ...JSON.parse(solc.compile(JSON.stringify(input))),
  }
}

export function isError(message: { severity: string }): boolean {
  return message.severity === 'error'
}
