import { numberToHex } from 'viem'
import type { TestContract } from '../runner/TestContract.js'
import type { Test } from '../runner/types.js'
import type { Value } from './words.js'

/** viem gives small integers as numbers. */
const toValue = (decoded: unknown): Value => {
  if (Array.isArray(decoded)) return decoded.map(toValue)
  return typeof decoded === 'number' ? BigInt(decoded) : (decoded as Value)
}

/**
 * The values that the contract offers for each parameter. Those of `amount` come from a function or
 * a public array named `fixtureAmount`.
 */
export async function readFixtures(contract: TestContract, { inputs }: Test): Promise<Value[][]> {
  const simplify = (name = '') => name.replace(/^_+|_+$/g, '').toLowerCase()
  const fixtures: Value[][] = inputs.map(() => [])
  for (const item of contract.artifact.abi) {
    if (item.type !== 'function' || !item.name.startsWith('fixture')) continue
    const type = item.outputs[0]?.type.replace(item.inputs.length > 0 ? '' : /\[\d*\]$/, '')
    const values = fixtures.find((_, at) => {
      const { name, type: wanted } = inputs[at] ?? {}
      return simplify(name) === simplify(item.name.slice(7)) && [type, `s${type}`].includes(wanted)
    })
    if (!values) continue
    const list = await contract.read(`${item.name}()`)
    if (Array.isArray(list)) values.push(...list.map(toValue))
    // A public array's getter reverts past the end.
    while (item.inputs.length > 0 && values.length < 10_000) {
      const index = numberToHex(values.length, { size: 32 })
      const value = await contract.read(`${item.name}(uint256)`, index)
      if (value === undefined) break
      values.push(toValue(value))
    }
  }
  return fixtures
}
