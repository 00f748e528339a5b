import type { Environment } from '@shieldkit/evm/internal'
import { UsageError } from '@shieldkit/solidity/internal'
import type { Address } from 'viem'
import { defaultSender } from '../vm/addresses.js'
import { toTable } from './toTable.js'

/** The settings of `foundry.toml` that bear on a test. */
export type TestSettings = {
  sender: Address
  initialBalance: bigint
  gasLimit: bigint
  codeSizeLimit: number
  environment: Environment
  isolate: boolean
  assertionsRevert: boolean
  legacyAssertions: boolean
  allowInternalExpectRevert: boolean
  fuzz: { runs: number; seed: bigint; maxRejects: number; dictionaryWeight: number }
  invariant: {
    runs: number
    depth: number
    failOnRevert: boolean
    maxRejects: number
    shrinkRunLimit: number
    dictionaryWeight: number
  }
}

/** Values by dotted key, such as `fuzz.runs`, that win over the environment and `foundry.toml`. */
export type Overrides = Readonly<Record<string, string | undefined>>

/** The engine counts gas in doubles. */
const maxGas = 2n ** 52n

/** A setting as text: from `overrides`, a variable such as `FOUNDRY_FUZZ_RUNS`, or the profile. */
export function readSetting(
  profile: object,
  overrides: Overrides,
  key: string,
): string | undefined {
  const variable = process.env[`FOUNDRY_${key.replace('.', '_').toUpperCase()}`] || undefined
  const inFile = key.split('.').reduce<unknown>((table, name) => {
    const { [name]: value, [name.replaceAll('_', '-')]: dashed } = toTable(table)
    return value ?? dashed
  }, profile)
  const value = overrides[key] ?? variable ?? inFile
  return value === undefined ? undefined : String(value)
}

/** `seed` is used unless a setting gives one. */
export function readTestSettings(
  profile: object,
  overrides: Overrides,
  seed: bigint,
): TestSettings {
  function read(key: string, expected: string, accepts: (text: string) => boolean) {
    const text = readSetting(profile, overrides, key)
    if (text === undefined || accepts(text)) return text
    throw new UsageError(`The setting ${key} must be ${expected}, not ${JSON.stringify(text)}.`)
  }
  function integer(key: string, fallback: bigint, min = 0n): bigint {
    const isInteger = (text: string) => /^(\d+|0x[\da-f]+)$/i.test(text) && BigInt(text) >= min
    return BigInt(read(key, `a whole number from ${min} up`, isInteger) ?? fallback)
  }
  const count = (key: string, fallback: number, min = 0n) =>
    Number(integer(key, BigInt(fallback), min))
  const flag = (key: string, fallback: boolean) =>
    /true|1/.test(
      read(key, 'true or false', (text) => /^(true|false|0|1)$/.test(text)) ?? `${fallback}`,
    )
  function address(key: string, fallback: Address): Address {
    const text = read(key, 'an address', (text) => /^0x[\da-f]{40}$/i.test(text))
    return (text?.toLowerCase() as Address | undefined) ?? fallback
  }

  const isMax = /^max/i.test(readSetting(profile, overrides, 'gas_limit') ?? '')
  const gasLimit = isMax ? 2n ** 64n - 1n : integer('gas_limit', 2n ** 30n)
  return {
    sender: address('sender', defaultSender),
    initialBalance: integer('initial_balance', 2n ** 96n - 1n),
    gasLimit: gasLimit < maxGas ? gasLimit : maxGas,
    codeSizeLimit: count('code_size_limit', Number.MAX_SAFE_INTEGER),
    environment: {
      origin: defaultSender,
      gasPrice: integer('gas_price', 0n),
      chainId: integer('chain_id', 31337n),
      number: integer('block_number', 1n),
      timestampMs: integer('block_timestamp', 1n) * 1000n,
      coinbase: address('block_coinbase', `0x${'0'.repeat(40)}`),
      gasLimit: integer('block_gas_limit', gasLimit),
      baseFee: integer('block_base_fee_per_gas', 0n),
      prevRandao: integer('block_prevrandao', 0n),
    },
    isolate: flag('isolate', false),
    assertionsRevert: flag('assertions_revert', true),
    legacyAssertions: flag('legacy_assertions', false),
    allowInternalExpectRevert: flag('allow_internal_expect_revert', false),
    fuzz: {
      runs: count('fuzz.runs', 256, 1n),
      seed: integer('fuzz.seed', seed),
      maxRejects: count('fuzz.max_test_rejects', 65_536),
      dictionaryWeight: count('fuzz.dictionary_weight', 40),
    },
    invariant: {
      runs: count('invariant.runs', 256),
      depth: count('invariant.depth', 500),
      failOnRevert: flag('invariant.fail_on_revert', false),
      maxRejects: count('invariant.max_assume_rejects', 65_536),
      shrinkRunLimit: count('invariant.shrink_run_limit', 5000),
      dictionaryWeight: count('invariant.dictionary_weight', 80),
    },
  }
}
