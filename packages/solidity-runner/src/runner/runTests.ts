import { randomBytes } from 'node:crypto'
import { availableParallelism } from 'node:os'
import { type BuildResult, UsageError } from '@shieldkit/solidity/internal'
import type { ForgeProject } from '../project/ForgeProject.js'
import { type Overrides, readSetting } from '../project/readTestSettings.js'
import { formatSuite, formatSummary } from '../report/formatReport.js'
import { printWarnings } from '../report/printWarnings.js'
import type { Terminal } from '../report/Terminal.js'
import { toJsonReport } from '../report/toJsonReport.js'
import { createFilter } from './createFilter.js'
import { listSuites } from './listSuites.js'
import { runSuites } from './runSuites.js'
import type { Suite, SuiteResult } from './types.js'

export type RunOptions = { overrides: Overrides; json: boolean; list: boolean; terminal: Terminal }

function readCount(project: ForgeProject, { overrides }: RunOptions, key: string): number {
  const text = readSetting(project.settings, overrides, key) ?? '0'
  if (/^\d+$/.test(text)) return Number(text)
  throw new UsageError(`The setting ${key} must be a whole number, not ${JSON.stringify(text)}.`)
}

function formatList(suites: Suite[], json: boolean): string {
  const files: Record<string, Record<string, string[]>> = {}
  const lines: string[] = []
  for (const { id, tests } of suites) {
    const [file = '', contract = ''] = id.split(/:(?=[^:]*$)/)
    const names = tests.map(({ name }) => name)
    if (!files[file]) lines.push(file)
    lines.push(`  ${contract}`, ...names.map((name) => `    ${name}`))
    files[file] = { ...files[file], [contract]: names }
  }
  return json ? JSON.stringify(files) : lines.join('\n')
}

/** Runs the tests of a build, and prints its warnings and the results. Says whether none failed. */
export async function runTests(
  project: ForgeProject,
  build: BuildResult,
  options: RunOptions,
): Promise<boolean> {
  const { overrides, json, terminal } = options
  const { log, warn } = terminal
  printWarnings(build, project, terminal)
  const filter = createFilter(project, overrides)
  const seed = randomBytes(8).readBigUInt64BE()
  const suites = listSuites(project, build, { filter, overrides, seed })
  if (suites.length === 0)
    warn(
      filter.patterns.length > 0
        ? `No tests match the provided pattern: ${filter.patterns.join(', ')}`
        : `No tests found. A test is a function whose name starts with \`test\`, in a file such as ${project.test}/Counter.t.sol.`,
    )
  if (options.list || suites.length === 0) {
    if (json || suites.length > 0) log(formatList(suites, json))
    return true
  }

  const color = !json && Boolean(process.stdout.isTTY) && process.stdout.hasColors()
  const style = { color, verbosity: readCount(project, options, 'verbosity') }
  const job = { root: project.root, profile: project.settings, artifacts: build.artifacts, suites }
  const maxThreads = readCount(project, options, 'threads') || availableParallelism()
  const onSuite = (result: SuiteResult) => json || log(formatSuite(result, style))
  const start = performance.now()
  const all = await runSuites({ ...job, ...style }, { maxThreads, onSuite })
  log(json ? toJsonReport(all) : formatSummary(all, performance.now() - start, style))
  return all.every(({ results }) => results.every(({ status }) => status !== 'fail'))
}
