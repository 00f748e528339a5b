import { type Diagnostic, diagnose } from './diagnostics.js'
import { isError, type SolcMessage, wrongVersion } from './solc.js'
import type { Source } from './sources/collectSources.js'
import { untag } from './syntax/names.js'
import type { Rewritten } from './text/code.js'

/** Text that was given to solc, with a map from its offsets to the user's source. */
export type SolcSource = Rewritten & { name: string; source: Source }

/** Where a message of solc's belongs in the user's text. One with no place goes to the first file. */
export function placeMessage<Unit extends SolcSource>(
  { sourceLocation }: SolcMessage,
  units: Unit[],
): { unit: Unit; offset: number } {
  const named = units.find(({ name }) => name === sourceLocation?.file)
  const unit = named ?? units[0]
  if (!unit) throw new Error('solc was given no sources.')
  return { unit, offset: named ? unit.origin(Math.max(sourceLocation?.start ?? 0, 0)) : 0 }
}

function explainVersion(message: string): string {
  const version = /\d+\.\d+\.\d+/.exec(message)?.[0] ?? 'its own'
  return `Source file requires different compiler version: Shieldkit has only Solidity ${version}. Widen the pragma, as in "pragma solidity ^0.8.20;". If the file is a library's, install a release of it that allows ${version}, or remap the import to an edited copy.`
}

export function toDiagnostic(message: SolcMessage, units: SolcSource[]): Diagnostic {
  const { unit, offset } = placeMessage(message, units)
  const severity = isError(message) ? 'error' : 'warning'
  const code = message.errorCode ?? message.type
  const text = code === wrongVersion ? explainVersion(message.message) : untag(message.message)
  return diagnose({ severity, code, message: text.trim() }, unit.source, offset)
}
