import type { AbiParameter } from 'viem'
import { elementOf, fieldsOf } from '../vm/parameters.js'
import { getWordType, type Value } from './words.js'

/** Whether the test still fails with this value. If so, the value is kept. */
type Attempt<Item> = (candidate: Item) => Promise<boolean>

/** Small values are tried one by one, since a fault need not hold for all values above some bound. */
const scanned = 8n

async function shrinkInteger(value: bigint, attempt: Attempt<bigint>): Promise<bigint> {
  const sign = value < 0n ? -1n : 1n
  let [passing, failing] = [-1n, value * sign]
  while (failing - passing > 1n) {
    // Squaring finds the size of a small bound in a few steps, where halving would take 250.
    const squared = passing < scanned ? passing + 1n : passing * passing
    const middle = (passing + failing) / 2n
    const next = passing < scanned || squared < middle ? squared : middle
    if (await attempt(next * sign)) failing = next
    else passing = next
  }
  return sign < 0n && (await attempt(failing)) ? failing : failing * sign
}

/** Removes ever shorter stretches of a list. */
export async function shrinkList<Item>(
  list: readonly Item[],
  attempt: Attempt<readonly Item[]>,
): Promise<readonly Item[]> {
  let best = list
  for (let size = list.length; size > 0; size = Math.floor(size / 2))
    for (let start = 0; start < best.length; ) {
      const shorter = best.toSpliced(start, size)
      if (await attempt(shorter)) best = shorter
      else start += size
    }
  return best
}

async function shrinkEach(
  typeAt: (index: number) => AbiParameter,
  values: readonly Value[],
  attempt: Attempt<readonly Value[]>,
): Promise<readonly Value[]> {
  let best = values
  for (const [index, value] of values.entries()) {
    const others = best
    const smaller = await shrinkValue(typeAt(index), value, (v) => attempt(others.with(index, v)))
    best = best.with(index, smaller)
  }
  return best
}

async function shrinkValue(
  type: AbiParameter,
  value: Value,
  attempt: Attempt<Value>,
): Promise<Value> {
  if (typeof value === 'object') {
    const element = elementOf(type)
    const list = type.type.endsWith('[]') ? await shrinkList(value, attempt) : value
    return shrinkEach((at) => element ?? (fieldsOf(type)[at] as AbiParameter), list, attempt)
  }
  const word = getWordType(type.type)
  if (word) return word.toValue(await shrinkInteger(BigInt(value), (n) => attempt(word.toValue(n))))
  const text = String(value)
  if (type.type === 'string')
    return (await shrinkList([...text], (letters) => attempt(letters.join('')))).join('')
  const join = (bytes: readonly string[]) => `0x${bytes.join('')}`
  const bytes = await shrinkList(text.slice(2).match(/../g) ?? [], (each) => attempt(join(each)))
  const zeros = join(bytes.map(() => '00'))
  return (await attempt(zeros)) ? zeros : join(bytes)
}

export const toKey = (value: Value): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item))

/** The smallest arguments found, within `maxAttempts` runs, for which `stillFails` holds. */
export async function shrink(
  parameters: readonly AbiParameter[],
  args: readonly Value[],
  stillFails: Attempt<readonly Value[]>,
  maxAttempts = 4000,
): Promise<readonly Value[]> {
  let attempts = 0
  const attempt = async (values: readonly Value[]) => attempts++ < maxAttempts && stillFails(values)
  // One argument may be able to shrink further once another has.
  for (let best = args; ; ) {
    const next = await shrinkEach((at) => parameters[at] as AbiParameter, best, attempt)
    if (toKey(next) === toKey(best)) return best
    best = next
  }
}
