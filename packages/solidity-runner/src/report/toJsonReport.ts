import type { Statistics, SuiteResult, TestResult } from '../runner/types.js'
import { formatDuration, sumTime } from './formatReport.js'

const statuses = { pass: 'Success', fail: 'Failure', skip: 'Skipped' }

function toKind(statistics: Statistics): object {
  switch (statistics.kind) {
    case 'unit':
      return { Unit: { gas: statistics.gas } }
    case 'fuzz': {
      const { runs, meanGas, medianGas } = statistics
      return { Fuzz: { runs, mean_gas: meanGas, median_gas: medianGas } }
    }
    case 'leak':
      return { Leak: { runs: statistics.runs, allowed: statistics.allowedChannels } }
    case 'invariant': {
      const { runs, calls, reverts } = statistics
      return { Invariant: { runs, calls, reverts } }
    }
  }
}

function toCounterexample({ counterexample, sequence }: TestResult): object | null {
  if (counterexample) return { Single: counterexample }
  if (!sequence) return null
  const calls = sequence.calls.map(({ address, contract, ...rest }) => ({
    ...rest,
    addr: address,
    contract_name: contract,
  }))
  return { Sequence: [sequence.originalLength, calls] }
}

function toJsonResult(result: TestResult): object {
  const { leak, seed } = result
  const { partedAt = null, shownAt = null, ...rest } = leak ?? {}
  return {
    status: statuses[result.status],
    reason: result.reason ?? null,
    counterexample: toCounterexample(result),
    decoded_logs: result.logs ?? [],
    kind: toKind(result.statistics),
    duration: formatDuration(result.milliseconds ?? 0),
    stack: result.stack ?? [],
    ...(leak && { leak: { ...rest, parted_at: partedAt, shown_at: shownAt } }),
    ...(result.notes && { notes: result.notes }),
    ...(seed !== undefined && { seed: `0x${seed.toString(16)}` }),
    ...(result.trace && { trace: result.trace }),
  }
}

/** The results in the shape of `forge test --json`. */
export function toJsonReport(all: SuiteResult[]): string {
  const suites = all.map(({ suite, results }) => [
    suite.id,
    {
      duration: formatDuration(sumTime(results)),
      test_results: Object.fromEntries(results.map((each) => [each.signature, toJsonResult(each)])),
      warnings: suite.warnings,
    },
  ])
  return JSON.stringify(Object.fromEntries(suites))
}
