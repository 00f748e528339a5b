import { type Diagnostic, sortOrThrow } from '../diagnostics.js'
import { withHiddenWarnings } from '../hiddenWarnings.js'
import { placeMessage, toDiagnostic } from '../messages.js'
import {
  ambiguousMember,
  isError,
  missingMember,
  runSolc,
  type Settings,
  type SolcLocation,
  type SolcMessage,
  undeclaredIdentifier,
} from '../solc.js'
import type { Source } from '../sources/collectSources.js'
import { builtinsName, builtinsSource } from '../syntax/builtins.js'
import { type Erased, erase } from '../syntax/erase.js'
import { type Failure, NameResolver, type Place } from '../syntax/NameResolver.js'
import { type Analysis, diagnoseFinding, type Finding } from './Analysis.js'
import { checkProgram } from './checkProgram.js'
import { Program } from './Program.js'
import { toStrict } from './problems.js'
import { alternateType, mentionsTypes, restoreTypeNames } from './restoreTypeNames.js'

function typeCheck(units: Erased[], { remappings }: Settings) {
  return runSolc(units, { remappings, outputSelection: { '*': { '': ['ast'] } } })
}

function placesOf(units: Erased[], locations: (SolcLocation | undefined)[]): Place[] {
  return locations.flatMap((location) => {
    const unit = units.find(({ name }) => name === location?.file)
    if (!unit || !location) return []
    return [
      { source: unit.source, start: unit.origin(location.start), end: unit.origin(location.end) },
    ]
  })
}

/**
 * Updates the resolver from solc's errors. Returns whether it changed, so that solc should run
 * again.
 */
function resolveFromErrors(names: NameResolver, units: Erased[], errors: SolcMessage[]): boolean {
  const learnt = errors.map(({ errorCode, sourceLocation, secondarySourceLocations = [] }) => {
    const places = placesOf(units, [sourceLocation, ...secondarySourceLocations])
    if (errorCode === undeclaredIdentifier && places[0]) return names.useBuiltin(places[0])
    if (errorCode === ambiguousMember && places[0]) return names.splitMember(places[0])
    return names.split(places)
  })
  const failures = errors.flatMap(({ errorCode, sourceLocation }) => {
    const isUnknown = errorCode === undeclaredIdentifier || errorCode === missingMember
    const mismatch = isUnknown ? 'unknown' : 'type'
    return placesOf(units, [sourceLocation]).map((place): Failure => ({ place, mismatch }))
  })
  return learnt.includes(true) || names.retry(failures)
}

function contains(outer: Place, inner: Place): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end
}

/**
 * The calls that another overload might fit better. A call is retried only after the calls in its
 * arguments.
 */
function mismatchedCalls(names: NameResolver, findings: Finding[]): Failure[] {
  const open = findings.flatMap(({ problem, place, callee }) =>
    callee && names.isOpen(callee) ? [{ problem, argument: place, callee }] : [],
  )
  const waiting = open.filter(({ argument }) =>
    open.some(({ callee }) => contains(argument, callee)),
  )
  return open
    .filter(
      ({ callee }) =>
        !waiting.some((other) => contains(callee, other.callee) && contains(other.callee, callee)),
    )
    .map(({ problem, callee }) => ({
      place: callee,
      mismatch: isError(problem) ? 'shielding' : 'warning',
    }))
}

function toSourceDiagnostics(
  messages: SolcMessage[],
  units: Erased[],
  names: NameResolver,
  settings: Settings,
): Diagnostic[] {
  const needsSecondRun = messages.some((message) => isError(message) && mentionsTypes(message))
  const alternateUnits = needsSecondRun
    ? units.map(({ source }) => erase(source, names, alternateType))
    : []
  const alternate = needsSecondRun ? typeCheck(alternateUnits, settings).errors : []
  return messages.map((message) => {
    const { unit, offset } = placeMessage(message, units)
    const twin = alternate.find((other) => {
      const place = placeMessage(other, alternateUnits)
      return (
        other.errorCode === message.errorCode &&
        place.unit.name === unit.name &&
        place.offset === offset
      )
    })
    const isOpcode = unit.markAt(message.sourceLocation?.start ?? -1)?.role === 'opcode'
    const text = isOpcode
      ? message.message.replace(/"s(load|store)"/g, '"c$1"')
      : restoreTypeNames(message.message, unit, twin?.message)
    return toDiagnostic({ ...message, message: text }, units)
  })
}

/**
 * Type-checks the erased sources with solc, then checks the shielded rules. Throws on any error.
 */
export function analyse(
  sources: Source[],
  settings: Settings,
): { analysis: Analysis; warnings: Diagnostic[] } {
  const names = new NameResolver(sources)
  for (;;) {
    const builtins = names.builtinNames()
    const all = builtins.length > 0 ? [...sources, builtinsSource(builtins)] : sources
    const units = all.map((source) => erase(source, names))
    const output = typeCheck(units, settings)
    if (resolveFromErrors(names, units, output.errors.filter(isError))) continue
    const messages = withHiddenWarnings(output.errors, units, settings.remappings)
    const stock = sortOrThrow(toSourceDiagnostics(messages, units, names, settings))

    const analysis = checkProgram(new Program(units, output))
    const errors = analysis.findings.filter(({ problem }) => isError(problem))
    if (errors.map(({ overloads = [] }) => names.split(overloads)).includes(true)) continue
    if (names.retry(mismatchedCalls(names, analysis.findings))) continue

    const found = analysis.findings.map(({ problem, place }) =>
      diagnoseFinding({ problem: settings.strict ? toStrict(problem) : problem, place }),
    )
    const warnings = sortOrThrow([...stock, ...found]).filter(({ file }) => file !== builtinsName)
    return { analysis, warnings }
  }
}
