import type { CompiledContract, CompileResult } from '../types.js'

/** Contracts by name. Those that share one are listed as `File.sol:Name`. */
export function byName(contracts: CompiledContract[]): CompileResult['contracts'] {
  const counts = new Map<string, number>()
  for (const { name } of contracts) counts.set(name, (counts.get(name) ?? 0) + 1)
  const entries = contracts.map((contract) => {
    const { file, name } = contract
    return [counts.get(name) === 1 ? name : `${file}:${name}`, contract] as const
  })
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)))
}
