/** A number as it was written, since a double can't hold a `uint256`. */
export class JsonNumber {
  readonly text: string
  constructor(text: string) {
    this.text = text
  }
}

/** An object is a map, which keeps its keys in the order written. */
export type Json = null | boolean | string | JsonNumber | Json[] | Map<string, Json>

const stringOrNumber = /"(?:[^"\\]|\\.)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/g

/** Gives `undefined` if the text is not JSON. */
export function parseJsonText(text: string): Json | undefined {
  // Each string and number goes through the parser as a string that starts with its kind.
  const mark = (token: string) => (token[0] === '"' ? `"s${token.slice(1)}` : `"n${token}"`)
  function revive(_: string, value: Json | object): Json {
    if (typeof value === 'string')
      return value[0] === 'n' ? new JsonNumber(value.slice(1)) : value.slice(1)
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value as Json
    return new Map(Object.entries(value).map(([key, item]) => [key.slice(1), item]))
  }
  try {
    const bare = text.replace(/^\uFEFF/, '')
    JSON.parse(bare)
    return JSON.parse(bare.replace(stringOrNumber, mark), revive)
  } catch {
    return undefined
  }
}

export function printJson(value: Json, indent = '', margin = ''): string {
  if (value instanceof JsonNumber) return value.text
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const print = (item: Json) => printJson(item, indent, margin + indent)
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  const items = Array.isArray(value)
    ? value.map(print)
    : [...value].map(([key, item]) => `${JSON.stringify(key)}:${indent && ' '}${print(item)}`)
  if (!indent || items.length === 0) return `${open}${items}${close}`
  return `${open}${items.map((item) => `\n${margin}${indent}${item}`)}\n${margin}${close}`
}

const pathStep = /\.?\[(?:(-?\d+|\*)|'([^']*)'|"([^"]*)")\]|\.([^.[\]]+)/gy

/** The values at a path such as `.a.b[0]`, `$['a b']` or `.list[*].id`, or `undefined` for a bad path. */
export function selectJson(root: Json, path: string): Json[] | undefined {
  const rest = path === '.' ? '' : path.replace(/^\$/, '')
  const steps = [...rest.matchAll(pathStep)]
  if (steps.map(([text]) => text).join('') !== rest) return undefined
  let found = [root]
  for (const [, index, single, double, name] of steps)
    found = found.flatMap((value) => {
      if (!(value instanceof Map) && !Array.isArray(value)) return []
      if (index === '*' || name === '*') return [...value.values()]
      const key = single ?? double ?? name
      const item = Array.isArray(value)
        ? index && value.at(Number(index))
        : key === undefined
          ? key
          : value.get(key)
      return item === undefined ? [] : [item]
    })
  return found
}
