import { type Diagnostic, diagnose } from './diagnostics.js'
import { isError, type SolcMessage } from './solc.js'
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

export function toDiagnostic(message: SolcMessage, units: SolcSource[]): Diagnostic {
  const { unit, offset } = placeMessage(message, units)
  const severity = isError(message) ? 'error' : 'warning'
  const code = message.errorCode ?? message.type
  return diagnose({ severity, code, message: untag(message.message).trim() }, unit.source, offset)
}
