import type { MappedContract } from '@shieldkit/solidity/internal'
import type { AbiParameter, Hex } from 'viem'
import type { TestSettings } from '../project/readTestSettings.js'

// All of these pass between threads, so they are plain data.

export type Test = {
  kind: 'unit' | 'fuzz' | 'leak' | 'invariant'
  name: string
  signature: string
  selector: Hex
  inputs: readonly AbiParameter[]
  settings: TestSettings
  /** The channels that a leak test's doc comment allows. */
  allowedChannels: readonly string[]
}

export type Suite = {
  /** `path:Name` */
  id: string
  settings: TestSettings
  tests: Test[]
  warnings: string[]
}

/** All that a thread needs to run any of the tests. */
export type Job = {
  root: string
  /** The profile in `foundry.toml`, as parsed. */
  profile: Record<string, unknown>
  artifacts: readonly MappedContract[]
  suites: Suite[]
  verbosity: number
  color: boolean
}

export type Statistics =
  | { kind: 'unit'; gas: number }
  | { kind: 'fuzz'; runs: number; meanGas: number; medianGas: number }
  | { kind: 'leak'; runs: number; allowedChannels: readonly string[] }
  | { kind: 'invariant'; runs: number; calls: number; reverts: number }

/** One call of an invariant test's sequence, as text. */
export type SequenceCall = {
  sender: string
  address: string
  contract: string
  signature: string
  calldata: Hex
  args: string
}

/** Two runs that an onlooker can tell apart. */
export type Leak = {
  channel: string
  /** What `@custom:allow-leak` must name for the test to pass: the channel, or a random number. */
  tag: string
  /** Such as `call 1, Vault::withdraw`. */
  call: string
  /** The plain arguments, which both runs share. */
  plain: string
  runs: { secrets: string; seen: string }[]
  /** The `file:line` where the runs took different paths or paid different gas. */
  partedAt: string | undefined
  /** The `file:line` that made the difference public. */
  shownAt: string | undefined
}

export type TestResult = {
  /** `setUp()` or `constructor()` if the test could not start. */
  signature: string
  status: 'pass' | 'fail' | 'skip'
  statistics: Statistics
  reason?: string | undefined
  counterexample?: { calldata: Hex; args: string } | undefined
  sequence?: { originalLength: number; calls: SequenceCall[] } | undefined
  leak?: Leak | undefined
  /** What a leak test that passes has not shown to be safe. */
  notes?: string[] | undefined
  /** The `file:line` of a failure in each running contract, innermost first. */
  stack?: string[] | undefined
  logs?: string[] | undefined
  trace?: string[] | undefined
  seed?: bigint | undefined
  milliseconds?: number | undefined
}

export type SuiteResult = { suite: Suite; results: TestResult[] }
