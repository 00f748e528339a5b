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
