import type { DecodeOptions } from './abiDecoder.js'
import type { RecordedCall } from './callRecorder.js'
import { type DescribedCall, describeCall } from './describeCall.js'
import { toTracedCall } from './tracedCall.js'

export type TraceOptions = DecodeOptions & {
  /** Paints calls green, failed ones red and events cyan, for a terminal. */
  color?: boolean | undefined
}

const [red, green, cyan] = [31, 32, 36]

/** The lines of a tree of calls, as `forge test -vvv` draws it. They hold plaintext. */
export function drawTrace(root: DescribedCall, hasColor = false): string[] {
  const lines: string[] = []
  const paint = (color: number, text: string) => (hasColor ? `\x1b[${color}m${text}\x1b[0m` : text)

  /** `branch` starts the call's own line, and `indent` those under it. */
  function draw(call: DescribedCall, branch: string, indent: string): void {
    const color = call.isFailed ? red : green
    const head = `${call.isCreation ? '→ new ' : ''}${paint(color, call.target)}${call.rest}`
    lines.push(`${branch}[${call.gasUsed}] ${head}`)
    for (const child of call.children) {
      if (typeof child === 'string') lines.push(`${indent}├─ emit ${paint(cyan, child)}`)
      else draw(child, `${indent}├─ `, `${indent}│   `)
    }
    const detail = call.detail && ` ${call.detail.replaceAll('\n', '\\n')}`
    lines.push(`${indent}└─ ${paint(color, `← [${call.status}]`)}${detail}`)
  }

  draw(root, '  ', '    ')
  return lines
}

/** As {@link drawTrace}, for a call that was recorded in this process. */
export function formatTrace(call: RecordedCall, options: TraceOptions = {}): string[] {
  return drawTrace(describeCall(toTracedCall(call), options), options.color)
}
