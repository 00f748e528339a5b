import type { ContractDefinition } from 'solidity-ast'
import { type Analysis, diagnoseFinding } from './analysis/Analysis.js'
import { analyse } from './analysis/analyse.js'
import { checkLiteralSlots } from './analysis/literalSlots.js'
import { coderV1, toStrict } from './analysis/problems.js'
import type { Compiled } from './compilePlain.js'
import { type Diagnostic, diagnose, type Problem, sortOrThrow } from './diagnostics.js'
import { lower } from './lowering/lower.js'
import { patchIr, selectorReplacements } from './lowering/patchIr.js'
import { compiledErrorSignatures } from './lowering/selectors.js'
import { type SolcSource, toDiagnostic } from './messages.js'
import { detachChildren, withoutChildObjects } from './output/childObjects.js'
import { toContractCode } from './output/code.js'
import { findEmbedded } from './output/findEmbedded.js'
import { renamedCallables, restoreInterface } from './output/restoreInterface.js'
import { restoreLayout } from './output/restoreLayout.js'
import { type MappedContract, numberPlaces, toSourceMaps } from './output/sourceMaps.js'
import {
  codeOutputs,
  interfaceOutputs,
  isError,
  runSolc,
  runtimeCodeWithImmutables,
  type Settings,
  type SolcCode,
  type SolcMessage,
  type SolcOutput,
} from './solc.js'
import { type Source, withImports } from './sources/collectSources.js'
import { findMarks } from './syntax/marks.js'

const maxCodeSize = 24_576

/** What solc's IR pipeline runs with the optimiser off. With less, the stack soon overflows. */
const unoptimized = {
  details: { yul: true, yulDetails: { stackAllocation: true, optimizerSteps: 'u:' } },
}

/**
 * solc accepted the erased source, so an error at this stage means that lowering could not
 * translate something.
 */
function cannotLower(message: SolcMessage, units: SolcSource[]): Diagnostic {
  const isAboutOurTypes = message.type === 'TypeError' || /\$shieldkit/.test(message.message)
  const text =
    message.errorCode === runtimeCodeWithImmutables
      ? 'The runtimeCode of a contract whose shielded variable has an initial value cannot be compiled. Set the variable in the constructor.'
      : 'This use of shielded storage cannot be compiled safely. Copy the value to a memory variable of its own first.'
  const unsupported = { ...message, errorCode: 'unsupported', message: text }
  return toDiagnostic(isAboutOurTypes ? unsupported : message, units)
}

function generateIr(analysis: Analysis, wanted: ContractDefinition[], settings: Settings) {
  const known = analysis.findings.length
  const { units, remappings } = lower(analysis)
  sortOrThrow(analysis.findings.slice(known).map(diagnoseFinding))

  const selected: Record<string, Record<string, string[]>> = {}
  for (const definition of wanted) {
    const file = analysis.program.unitOf(definition).name
    selected[file] = { ...selected[file], [definition.name]: [...interfaceOutputs, 'ir'] }
  }
  const output = runSolc(units, {
    remappings: [...settings.remappings, ...remappings],
    viaIR: true,
    debug: { debugInfo: settings.sourceMaps ? ['location'] : [] },
    // The metadata hash would be that of the lowered text, which nobody could verify against the
    // user's source.
    metadata: { appendCBOR: false },
    outputSelection: { '*': { '*': ['evm.methodIdentifiers'] }, ...selected },
  })
  sortOrThrow(output.errors.filter(isError).map((message) => cannotLower(message, units)))
  for (const definition of wanted) {
    const contract = output.contracts[analysis.program.unitOf(definition).name]?.[definition.name]
    if (contract) checkLiteralSlots(analysis, definition, contract.storageLayout)
  }
  const found = analysis.findings
    .slice(known)
    .map(({ problem, place }) =>
      diagnoseFinding({ problem: settings.strict ? toStrict(problem) : problem, place }),
    )
  return { units, output, warnings: sortOrThrow(found) }
}

function assembleIr(ir: string, settings: Settings, report: (problem: Problem) => void): SolcCode {
  const optimizer = settings.optimizer.enabled ? settings.optimizer : unoptimized
  const orOptimize = settings.optimizer.enabled ? '' : ', or turn the optimiser on'
  const outputSelection = { '*': { '*': codeOutputs(settings) } }
  const assemble = (text: string) =>
    runSolc([{ name: 'ir', text }], { optimizer, outputSelection }, 'Yul')
  const codeOf = ({ contracts }: SolcOutput): SolcCode =>
    Object.values(contracts.ir ?? {})[0]?.evm ?? {}
  const output = assemble(ir)
  for (const { message, type } of output.errors.filter(isError)) {
    const isTooDeep = /too deep/i.test(message)
    const advice = `Stack too deep. Use fewer local variables and parameters, or mark assembly blocks ("memory-safe")${orOptimize}.`
    report({ severity: 'error', code: type, message: isTooDeep ? advice : message })
  }
  let code = codeOf(output)
  if (code.bytecode && !code.deployedBytecode?.object)
    code = { ...codeOf(assemble(withoutChildObjects(ir))), bytecode: code.bytecode }
  const size = (code.deployedBytecode?.object.length ?? 0) / 2
  if (size > maxCodeSize) {
    const message = `The contract is ${size} bytes, and chains refuse more than ${maxCodeSize}. Split it${orOptimize}.`
    report({ severity: 'warning', code: 'code-size', message })
  }
  return code
}

/** The pragma of a plain import is left alone, since the contract that inherits decides on the coder. */
function refuseCoderV1(wanted: Source[]): void {
  const errors = withImports(wanted).flatMap((source) => {
    const { tokens } = source
    const pragma = tokens.find(
      ({ text }, at) =>
        text === 'pragma' && tokens[at + 1]?.text === 'abicoder' && tokens[at + 2]?.text === 'v1',
    )
    const applies = pragma && (wanted.includes(source) || findMarks(tokens).length > 0)
    return applies ? [diagnose(coderV1, source, pragma.start)] : []
  })
  sortOrThrow(errors)
}

/** Compiles sources that have, or import, shielded syntax. */
export function compileShielded(wanted: Source[], settings: Settings): Compiled {
  refuseCoderV1(wanted)
  const { analysis, warnings: checked } = analyse(withImports(wanted), settings)
  const { program } = analysis
  const definitions = program.units
    .filter(({ source }) => wanted.includes(source))
    .flatMap(({ ast }) => ast.nodes.filter((node) => node.nodeType === 'ContractDefinition'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const embeddedIn = (each: ContractDefinition) =>
    settings.sourceMaps && !settings.detachesChildren ? findEmbedded(program, each) : []
  const embedded = [...new Set(definitions.flatMap(embeddedIn))]
  const generated = generateIr(analysis, [...definitions, ...embedded], settings)
  const { units, output, warnings: lowered } = generated
  const warnings = [...checked, ...lowered]
  const functionSignatures = Object.values(output.contracts)
    .flatMap((file) => Object.values(file))
    .flatMap(({ evm }) => Object.keys(evm.methodIdentifiers))
  const selectors = selectorReplacements([
    ...functionSignatures,
    ...compiledErrorSignatures(program),
  ])
  const renamed = renamedCallables(program)

  const idOf = (each: ContractDefinition) => `${program.unitOf(each).name}:${each.name}`
  const listChildren = ({ contractDependencies }: ContractDefinition) =>
    contractDependencies
      .toSorted((a, b) => a - b)
      .map((id) => program.node(id))
      .flatMap((node) => (node?.nodeType === 'ContractDefinition' ? idOf(node) : []))

  function assemble(definition: ContractDefinition, problems: Diagnostic[]): MappedContract {
    const { source, start } = program.placeOf(definition)
    const [file, name] = [source.name, definition.name]
    const contract = output.contracts[file]?.[name]
    if (!contract) throw new Error(`solc did not compile ${name}, which ${file} defines.`)
    const report = (problem: Problem) => problems.push(diagnose(problem, source, start))
    const whole = contract.ir ?? ''
    const own = settings.detachesChildren
      ? detachChildren(whole, idOf(definition), listChildren(definition))
      : whole
    const { ir, places } = numberPlaces(patchIr(own, selectors))
    const code = ir ? assembleIr(ir, settings, report) : {}
    const { abi, methodIdentifiers } = restoreInterface(analysis, renamed, definition, contract)
    const storageLayout = restoreLayout(program, contract.storageLayout)
    const maps = settings.sourceMaps && toSourceMaps(code, units, output, places)
    return { name, file, abi, ...toContractCode(code), methodIdentifiers, storageLayout, ...maps }
  }
  const variants = new Map(embedded.map((each) => [each, assemble(each, [])]))
  const contracts = definitions.map((definition) => {
    const inside = embeddedIn(definition).flatMap((each) => variants.get(each) ?? [])
    return { ...assemble(definition, warnings), ...(inside.length > 0 && { embedded: inside }) }
  })
  return { contracts, warnings: sortOrThrow(warnings) }
}
