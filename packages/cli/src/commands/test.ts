import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import {
  Builder,
  type BuildResult,
  createProgress,
  watchProject,
} from '@shieldkit/solidity/internal'
import { runTests, selectFiles } from '@shieldkit/solidity-runner/internal'
import { type Command, Option } from 'commander'
import { findForgeProject } from '../config/findForgeProject.js'
import { CliError, describeError } from '../runtime/errors.js'
import { log, terminal, warn } from '../utils/log.js'

type Flags = Record<string, string | undefined> & {
  verbosity?: number
  json?: boolean
  list?: boolean
  watch?: boolean
  isolate?: boolean
}

/** The flags that stand for a setting of `foundry.toml`: the setting, forge's alias, and the help. */
const settingFlags: [flag: string, key: string, alias: string | undefined, help: string][] = [
  ['match-test <regex>', 'match_test', 'mt', 'run only the tests that match'],
  ['no-match-test <regex>', 'no_match_test', 'nmt', 'leave out the tests that match'],
  ['match-contract <regex>', 'match_contract', 'mc', 'run only the contracts that match'],
  ['no-match-contract <regex>', 'no_match_contract', 'nmc', 'leave out the contracts that match'],
  ['match-path <glob>', 'match_path', 'mp', 'run only the files that match'],
  ['no-match-path <glob>', 'no_match_path', 'nmp', 'leave out the files that match'],
  ['fuzz-runs <count>', 'fuzz.runs', undefined, 'runs of a fuzz or leak test (default: 256)'],
  ['fuzz-seed <number>', 'fuzz.seed', undefined, 'repeat the inputs of an earlier run'],
  ['threads <count>', 'threads', 'j', 'the most threads to use (default: one for each core)'],
]

function toOption([flag, , alias, help]: (typeof settingFlags)[number]): Option {
  const short = alias ? `${alias.length > 1 ? '--' : '-'}${alias}, ` : ''
  // commander would take --no-match-test for the opposite of --match-test.
  return Object.assign(new Option(`${short}--${flag}`, help), { negate: false })
}

async function test(path: string | undefined, flags: Flags): Promise<void> {
  const given = settingFlags.map((row) => [row[1], flags[toOption(row).attributeName()]])
  const overrides = Object.fromEntries(given)
  overrides.match_path ??= path && existsSync(path) ? `${resolve(path)}*` : path
  overrides.verbosity = flags.verbosity?.toString()
  overrides.isolate = flags.isolate?.toString()
  const options = { overrides, json: flags.json === true, list: flags.list === true, terminal }

  const project = await findForgeProject(flags.root)
  const hasTests = existsSync(resolve(project.root, project.test))
  const inputs = [...project.sources, ...(hasTests ? [project.test] : [])]
  if (inputs.length === 0)
    throw new CliError(`There are no contracts or tests here. Put tests in ${project.test}/.`)
  const progress = createProgress(process.stderr)
  const parameters = {
    ...project.getBuildParameters('test', inputs),
    select: selectFiles(project, overrides),
    onProgress: progress.update,
  }

  function run(build: BuildResult): Promise<boolean> {
    progress.clear()
    return runTests(project, build, options)
  }

  if (!flags.watch) {
    const build = await new Builder().build(parameters).finally(progress.clear)
    if (!(await run(build))) process.exitCode = 1
    return
  }
  const wait = () => warn('\nWaiting for changes. Press Ctrl-C to stop.')
  watchProject({
    ...parameters,
    onBuild: (build) => run(build).then(wait),
    onError(error) {
      progress.clear()
      log(`\n${describeError(error)}`)
      wait()
    },
  })
}

export function register(command: Command): void {
  command.argument('[path]', 'run only the files that match, as --match-path does')
  for (const row of settingFlags) command.addOption(toOption(row))
  command
    .option(
      '-v, --verbosity',
      '-vv shows logs, -vvv the calls of failing tests, -vvvv those of all',
      (_, count: number | undefined) => (count ?? 0) + 1,
    )
    .option('-w, --watch', 'run again after each change')
    .option('-l, --list', 'list the tests, and do not run them')
    .option('--json', 'print the results as JSON')
    .option('--isolate', 'price each call that a test makes as a transaction of its own')
    .option('--root <folder>', 'the project (default: the nearest one at or above this folder)')
    .action(test)
}
