type Typed<types extends readonly string[]> = { [index in keyof types]: { type: types[index] } }

type Entry<
  mutability,
  name,
  inputs extends readonly string[],
  outputs extends readonly string[],
> = {
  type: 'function'
  stateMutability: mutability
  name: name
  inputs: Typed<inputs>
  outputs: Typed<outputs>
}

/** A function of an ABI, written short and typed as if it were written out. */
/* @__NO_SIDE_EFFECTS__ */
export function abiFunction<
  const mutability,
  const name,
  const inputs extends readonly string[],
  const outputs extends readonly string[],
>(
  stateMutability: mutability,
  name: name,
  inputs: inputs,
  outputs: outputs,
): Entry<mutability, name, inputs, outputs> {
  const typed = <types extends readonly string[]>(types: types) =>
    types.map((type) => ({ type })) as Typed<types>
  return { type: 'function', stateMutability, name, inputs: typed(inputs), outputs: typed(outputs) }
}
