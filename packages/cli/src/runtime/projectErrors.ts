import type { Abi } from 'viem'
import type { Artifacts } from '../config/types.js'

type AbiError = Extract<Abi[number], { type: 'error' }>

const getErrors = (abi: readonly unknown[]) => (abi as Abi).filter((item) => item.type === 'error')

/** What decides an error's selector. */
const toSignature = ({ name, inputs }: AbiError) =>
  name + JSON.stringify(inputs, ['type', 'components'])

/** An ABI, followed by those of the errors that it lacks. */
export function withErrors(abi: readonly unknown[], errors: readonly AbiError[]): Abi {
  const known = new Set(getErrors(abi).map(toSignature))
  const added = errors.filter((error) => {
    const signature = toSignature(error)
    return !known.has(signature) && known.add(signature)
  })
  return [...(abi as Abi), ...added]
}

/** The custom errors of all contracts. A call can revert with that of any contract that it reaches. */
export function listErrors(artifacts: Artifacts): AbiError[] {
  const all = Object.values(artifacts).flatMap(({ abi }) => getErrors(abi))
  return getErrors(withErrors([], all))
}
