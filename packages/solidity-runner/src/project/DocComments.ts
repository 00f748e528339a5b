import { resolve } from 'node:path'
import { readText } from '@shieldkit/solidity/internal'
import type { Overrides } from './readTestSettings.js'

type Outline = {
  file: string
  name: string
  bases: string[]
  comment: string
  /** The doc comment of each function, by name. */
  functions: Map<string, string>
}

const tokens = /\/\/[^\n]*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[{};]/g

function outline(file: string, text: string): Outline[] {
  const contracts: Outline[] = []
  let [depth, comment, previous] = [0, '', '']
  let open: Outline | undefined
  for (const [token] of text.matchAll(tokens)) {
    if (token.startsWith('/')) {
      if (/^\/(\/\/|\*\*)/.test(token)) comment += `${token.replace(/\*\/$/, '')}\n`
      continue
    }
    if (depth === 0 && previous === 'contract') {
      open = { file, name: token, bases: [], comment, functions: new Map() }
      contracts.push(open)
    } else if (depth === 0) open?.bases.unshift(token)
    else if (depth === 1 && previous === 'function')
      open?.functions.set(token, (open.functions.get(token) ?? '') + comment)
    if (token === '{') depth++
    if (token === '}' && --depth === 0) open = undefined
    if ('{};'.includes(token)) comment = ''
    previous = token
  }
  return contracts
}

/** The doc comments of a project's contracts and functions, which hold settings for their tests. */
export class DocComments {
  readonly #contracts: Outline[]

  constructor(root: string, files: readonly string[]) {
    this.#contracts = files.flatMap((file) => outline(file, readText(resolve(root, file), file)))
  }

  /** The contract's comment, and then that of its function, which may be inherited. */
  get({ file, name }: { file: string; name: string }, functionName?: string): string {
    const contract = this.#contracts.find((each) => each.file === file && each.name === name)
    if (!contract) return ''
    return contract.comment + ((functionName && this.#find(contract, functionName, [])) ?? '')
  }

  #find(contract: Outline, functionName: string, heirs: Outline[]): string | undefined {
    let comment = contract.functions.get(functionName)
    for (const name of contract.bases) {
      const namesakes = this.#contracts.filter((each) => each.name === name && each !== contract)
      const base = namesakes.find(({ file }) => file === contract.file) ?? namesakes[0]
      if (base && !heirs.includes(base))
        comment ??= this.#find(base, functionName, [...heirs, contract])
    }
    return comment
  }
}

/** Reads lines such as `forge-config: default.fuzz.runs = 1000`. */
export function readInlineSettings(comment: string, profile: string): Overrides {
  const lines = [...comment.matchAll(/forge-config:\s*([\w-]+)\.([\w.-]+)\s*=\s*["']?([^\s"']*)/g)]
  return Object.fromEntries(
    ['default', profile]
      .flatMap((name) => lines.filter((line) => line[1] === name))
      .map(([, , key = '', value = '']) => [
        key.replaceAll('-', '_'),
        value.replace(/(?<=\d)_(?=\d)/g, ''),
      ]),
  )
}
