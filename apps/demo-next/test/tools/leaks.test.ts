import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { appFolder } from '../../scripts/lib/command'
import { runNode } from '../support/scratchApp'

type Report = Record<string, { test_results: Record<string, { status: string }> }>

const cli = dirname(createRequire(import.meta.url).resolve('@shieldkit/cli/package.json'))

test("the demo's contracts and SRC20 leak only what their tests allow", async () => {
  const args = [
    join(cli, 'bin/shieldkit.js'),
    'test',
    '--json',
    '--fuzz-runs',
    '32',
    '--fuzz-seed',
    '1',
  ]
  // A failed test makes the command fail too, and its report says more than that error does.
  const { stdout, stderr } = await runNode(args, appFolder).catch((failure) => failure)
  const suites = Object.values<Report[string]>(JSON.parse(stdout || expect.fail(stderr)))
  const results = suites.flatMap((suite) => Object.entries(suite.test_results))
  expect(results.filter(([, { status }]) => status !== 'Success')).toEqual([])
  expect(suites).toHaveLength(7)
})
