import type { Hex } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import { parseToken } from '../../protocol/ten/parseToken.js'

export function checkToken(text: unknown): Hex {
  const token = parseToken(text)
  if (token) return token
  throw new InvalidParameterError('The token is not 40 hex digits. Get one by joining the gateway.')
}

/** Splits any spelling of a gateway's URL into the part that ends in `/v1/`, and its token. */
export function splitUrl(text: string | undefined): { base: string; token: Hex | undefined } {
  const [, origin, inPath, query] =
    /^((?:http|ws)s?:\/\/[^?#]+?)(?:\/v1(?:\/([^/?#]+))?)?\/*(?:\?([^#]*))?$/.exec(text ?? '') ?? []
  if (!origin)
    throw new InvalidParameterError("Pass the gateway's URL, such as http://127.0.0.1:8545/v1/.")
  const token = new URLSearchParams(query).get('token') ?? inPath
  return { base: `${origin}/v1/`, token: token === undefined ? undefined : checkToken(token) }
}

export function toHttp(url: string): string {
  return url.replace(/^ws/, 'http')
}

/** The JSON-RPC URL of a token. Whoever has it reads what the token's accounts may. */
export function withToken(base: string, token: Hex | undefined): string {
  return token ? `${base}?token=${token.slice(2)}` : base
}
