import { type Diagnostic, sortOrThrow } from './diagnostics.js'
import { withHiddenWarnings } from './hiddenWarnings.js'
import { toDiagnostic } from './messages.js'
import { toContractCode } from './output/code.js'
import { type MappedContract, toSourceMaps } from './output/sourceMaps.js'
import { codeOutputs, interfaceOutputs, runSolc, type Settings, type SolcOutput } from './solc.js'
import { type Source, withImports } from './sources/collectSources.js'
import { rewrite } from './text/code.js'

export type Compiled = { contracts: MappedContract[]; warnings: Diagnostic[] }

function contractsIn(output: SolcOutput, sources: Source[]) {
  return sources.flatMap(({ name: file }) =>
    Object.entries(output.contracts[file] ?? {}).map(([name, contract]) => ({
      file,
      name,
      contract,
    })),
  )
}

/** Compiles sources that have no shielded syntax exactly as stock solc does. */
export function compilePlain(wanted: Source[], settings: Settings): Compiled {
  const units = withImports(wanted).map((source) => {
    return { ...rewrite(source.text, source.importEdits), name: source.name, source }
  })
  const outputs = { '*': [...interfaceOutputs, ...codeOutputs(settings)] }
  const outputSelection = Object.fromEntries(wanted.map(({ name }) => [name, outputs]))
  const { optimizer, viaIR, remappings } = settings
  const output = runSolc(units, { optimizer, viaIR, remappings, outputSelection })
  const messages = withHiddenWarnings(output.errors, units, remappings)
  const warnings = sortOrThrow(messages.map((message) => toDiagnostic(message, units)))
  const contracts = contractsIn(output, wanted).map(({ file, name, contract }) => {
    const { abi, evm, storageLayout } = contract
    return {
      name,
      file,
      abi,
      ...toContractCode(evm),
      methodIdentifiers: evm.methodIdentifiers,
      storageLayout,
      ...(settings.sourceMaps && toSourceMaps(evm, units, output)),
    }
  })
  return { contracts, warnings }
}
