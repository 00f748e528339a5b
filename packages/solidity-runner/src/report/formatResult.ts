import type { Leak, Statistics, TestResult } from '../runner/types.js'

const colors = { pass: 32, fail: 31, skip: 33 }

export const paint = (
  status: TestResult['status'],
  text: string | number,
  color: boolean,
): string => (color ? `\x1b[${colors[status]}m${text}\x1b[0m` : String(text))

function formatStatistics(statistics: Statistics): string {
  switch (statistics.kind) {
    case 'unit':
      return `gas: ${statistics.gas}`
    case 'fuzz':
      return `runs: ${statistics.runs}, μ: ${statistics.meanGas}, ~: ${statistics.medianGas}`
    case 'leak': {
      const allowed = statistics.allowedChannels.join(', ')
      return `runs: ${statistics.runs}${allowed && `, allowed: ${allowed}`}`
    }
    case 'invariant':
      return `runs: ${statistics.runs}, calls: ${statistics.calls}, reverts: ${statistics.reverts}`
  }
}

function formatLeak({ tag, call, plain, runs, partedAt, shownAt }: Leak): string[] {
  return [
    `An onlooker can tell these runs apart in ${call}${plain && `, with ${plain}`}:`,
    ...runs.map(({ secrets, seen }) => `  ${secrets}  →  ${seen}`),
    ...(partedAt ? [`The runs part at ${partedAt}`] : []),
    ...(shownAt && shownAt !== partedAt ? [`The difference shows at ${shownAt}`] : []),
    `If that is meant to be public, write above the test: /// @custom:allow-leak ${tag}`,
  ]
}

function formatSequence({ originalLength, calls }: NonNullable<TestResult['sequence']>): string[] {
  return [
    `[Sequence] (original: ${originalLength}, shrunk: ${calls.length})`,
    ...calls.map(
      ({ sender, contract, address, signature, args }) =>
        `  sender=${sender} addr=[${contract}]${address} calldata=${signature} args=[${args}]`,
    ),
  ]
}

/** A test's line as forge writes it, and under it what is known of a failure. */
export function formatResult(result: TestResult, color: boolean): string[] {
  const { status, reason, counterexample: example, sequence, leak, stack = [] } = result
  const found = example
    ? `; counterexample: calldata=${example.calldata} args=[${example.args}]`
    : ''
  const verdict = `[${status.toUpperCase()}${reason ? `: ${reason}` : ''}${found}]`
  const details = [
    ...(sequence ? formatSequence(sequence) : []),
    ...(leak ? formatLeak(leak) : []),
    ...(result.notes ?? []),
    ...stack.map((line) => `at ${line}`),
  ]
  return [
    `${paint(status, verdict, color)} ${result.signature} (${formatStatistics(result.statistics)})`,
    ...details.map((line) => `  ${line}`),
  ]
}
