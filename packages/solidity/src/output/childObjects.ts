const tokens = /\/\/[^\n]*|\/\*[\s\S]*?\*\/|(?:object\s+)?"(?:\\.|[^"\\\n])*"|[{}]/g

/**
 * A contract's IR with a byte of data in place of each contract that its constructor creates. solc
 * reports the deployed code of IR only where that is the one object inside it.
 */
export function withoutChildObjects(ir: string): string {
  let [result, copied, depth] = ['', 0, 0]
  let child: string | undefined
  for (const { 0: token, index } of ir.matchAll(tokens)) {
    if (depth === 1 && token.startsWith('object') && !token.endsWith('_deployed"')) {
      child = token.slice(token.indexOf('"'))
      result += ir.slice(copied, index)
    }
    if (token === '{') depth++
    if (token === '}' && --depth === 1 && child) {
      result += `data ${child} hex"00"`
      copied = index + 1
      child = undefined
    }
  }
  return result + ir.slice(copied)
}

/** What a symbol asks of a contract: where its initcode or its deployed code is, or how long. */
export const childSymbol: RegExp = /^(.+)#(creation|runtime)\.(offset|size)$/

/** Yul takes only ASCII in a string. */
const quote = (text: string) =>
  `"${[...Buffer.from(text)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('')}"`

/**
 * A contract's IR without the contracts that it creates. Their places and sizes become symbols, as
 * the address of a library is, for `linkChildren` to fill in. `own` is the contract's `file:Name`,
 * and `children` has those of the contracts that it may create, in the order of their definitions.
 */
export function detachChildren(ir: string, own: string, children: string[]): string {
  const names: string[] = []
  let [result, copied, depth] = ['', 0, 0]
  let childDepth: number | undefined
  for (const { 0: token, index } of ir.matchAll(tokens)) {
    const name = token.startsWith('object') ? token.slice(token.indexOf('"') + 1, -1) : undefined
    if (name && childDepth === undefined && !name.endsWith('_deployed') && names.push(name) > 1) {
      childDepth = depth
      result += ir.slice(copied, index)
    }
    if (token === '{') depth++
    if (token === '}' && --depth === childDepth) [copied, childDepth] = [index + 1, undefined]
  }
  const [ownName, ...childNames] = new Set(names)
  if (childNames.length === 0) return ir

  // An object is named for its contract, with the number of its definition.
  const split = (name: string) => name.split(/_(?=\d+$)/)
  function idOf(name: string): string {
    if (name === ownName) return own
    const [contract] = split(name)
    const namesakes = childNames.filter((each) => split(each)[0] === contract)
    const ids = children.filter((id) => id.endsWith(`:${contract}`))
    const id =
      ids[namesakes.sort((a, b) => Number(split(a)[1]) - Number(split(b)[1])).indexOf(name)]
    if (id && ids.length === namesakes.length) return id
    throw new Error(`solc put ${contract} inside ${own}, which is not known to create it.`)
  }
  const references =
    /\bdata(offset|size)\("([\w$]+?)(_deployed|\.[\w$]+)?"\)|"(?:\\.|[^"\\\n])*"|\/\/.*/g
  return (result + ir.slice(copied)).replace(references, (text, what, name, deployed) => {
    if (!what) return text
    const symbol = `linkersymbol(${quote(`${idOf(name)}#${deployed ? 'runtime' : 'creation'}.${what}`)})`
    // solc leaves out an object that nothing refers to, and its immutables with it.
    return name === ownName && what === 'offset' ? `add(${text}, ${symbol})` : symbol
  })
}
