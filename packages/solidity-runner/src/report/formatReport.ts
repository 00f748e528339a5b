import type { Job, SuiteResult, TestResult } from '../runner/types.js'
import { formatResult, paint } from './formatResult.js'

type Style = Pick<Job, 'verbosity' | 'color'>

const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`

export const formatDuration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${milliseconds.toFixed(2)}ms` : `${(milliseconds / 1000).toFixed(2)}s`

export const sumTime = (results: TestResult[]): number =>
  results.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0)

const having = (status: TestResult['status'], results: TestResult[]) =>
  results.filter((result) => result.status === status)

const countEach = (results: TestResult[], color: boolean) =>
  (['pass', 'fail', 'skip'] as const).map((status) =>
    paint(status, having(status, results).length, color),
  )

export function formatSuite({ suite, results }: SuiteResult, { verbosity, color }: Style): string {
  const lines = [
    '',
    ...suite.warnings.map((warning) => `Warning: ${warning}`),
    `Ran ${plural(results.length, 'test')} for ${suite.id}`,
  ]
  for (const result of results) {
    const { logs = [], trace = [] } = result
    lines.push(...formatResult(result, color))
    if (verbosity >= 2 && logs.length > 0)
      lines.push(['Logs:', ...logs.map((line) => `  ${line}`), ''].join('\n'))
    if (trace.length > 0) lines.push('Traces:', trace.join('\n'))
  }
  const [passed, failed, skipped] = countEach(results, color)
  const isOk = having('fail', results).length === 0
  const verdict = isOk ? paint('pass', 'ok', color) : paint('fail', 'FAILED', color)
  const time = formatDuration(sumTime(results))
  lines.push(
    `Suite result: ${verdict}. ${passed} passed; ${failed} failed; ${skipped} skipped; finished in ${time}`,
  )
  return lines.join('\n')
}

export function formatSummary(all: SuiteResult[], milliseconds: number, { color }: Style): string {
  const results = all.flatMap((each) => each.results)
  const [passed, failed, skipped] = countEach(results, color)
  const lines = [
    '',
    `Ran ${plural(all.length, 'test suite')} in ${formatDuration(milliseconds)}: ${passed} tests passed, ${failed} failed, ${skipped} skipped (${results.length} total tests)`,
  ]
  if (having('fail', results).length === 0) return lines.join('\n')

  lines.push('', 'Failing tests:')
  for (const { suite, results } of all) {
    const failures = having('fail', results)
    if (failures.length === 0) continue
    lines.push(`Encountered ${plural(failures.length, 'failing test')} in ${suite.id}`)
    lines.push(...failures.flatMap((result) => formatResult(result, color)), '')
  }
  lines.push(`Encountered a total of ${failed} failing tests, ${passed} tests succeeded`)
  for (const seed of new Set(results.flatMap((result) => result.seed ?? [])))
    lines.push('', `Fuzz seed: 0x${seed.toString(16)} (use \`--fuzz-seed\` to reproduce)`)
  return lines.join('\n')
}
