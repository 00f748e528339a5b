import { parseToml } from '@shieldkit/solidity/internal'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { type Json, JsonNumber, printJson } from './jsonText.js'

function toJson(value: unknown): Json {
  if (typeof value === 'number' || typeof value === 'bigint') return new JsonNumber(String(value))
  if (value instanceof Date) return value.toISOString()
  if (Array.isArray(value)) return value.map(toJson)
  if (typeof value === 'object' && value !== null)
    return new Map(Object.entries(value).map(([key, item]) => [key, toJson(item)]))
  // TOML has no null, so forge reads this string as one.
  return value === 'null' ? null : (value as string | boolean)
}

function toJsonText(text: string): string {
  try {
    return printJson(toJson(parseToml(text, { integersAsBigInt: 'asNeeded' })))
  } catch {
    // The cause is left out, as it quotes the text, which may hold a key.
    throw new CheatcodeError('failed parsing TOML: the text is not valid')
  }
}

/** Gives each cheatcode that reads JSON its twin that reads TOML. */
export function listTomlCheatcodes(jsonCheatcodes: Cheatcode[]): Cheatcode[] {
  return jsonCheatcodes
    .filter(({ signature }) => /^(parse|keyExists)Json/.test(signature))
    .map(({ signature, run }) =>
      cheatcode(signature.replace('Json', 'Toml'), ([text, ...rest], context) =>
        run([toJsonText(String(text)), ...rest] as never, context),
      ),
    )
}
