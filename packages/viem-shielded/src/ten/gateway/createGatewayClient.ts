import type { Address, Hex } from 'viem'
import { createBackoff, type RetryOptions } from '../../endpoint/backoff.js'
import { readFailure } from '../../endpoint/failures.js'
import { NodeUnreachableError, RateLimitError } from '../../errors/node.js'
import { parseToken } from '../../protocol/ten/parseToken.js'
import type { ViewingKeySignatureType } from '../../protocol/ten/types.js'
import { checkSignatureType } from '../createViewingKey.js'
import { GatewayError } from '../errors.js'
import { signToken } from '../signToken.js'
import type { Wallet } from '../types.js'
import { checkToken, splitUrl, toHttp, withToken } from './url.js'

/** A gateway's REST routes. Each throws a `GatewayError` if it is refused. */
export type GatewayClient = {
  /** Has the gateway make a viewing key, and gives its token. */
  join(): Promise<Hex>
  /** Has the wallet's account sign for a token, and registers it. */
  authenticate(
    wallet: Wallet,
    parameters: { token: Hex; signatureType?: ViewingKeySignatureType | undefined },
  ): Promise<void>
  /** Whether an account is registered to a token. */
  query(parameters: { token: Hex; address: Address }): Promise<boolean>
  /** Deletes a token's viewing key, for all of its accounts. */
  revoke(parameters: { token: Hex }): Promise<void>
  health(): Promise<void>
}

const timeoutMs = 30_000

/** Only a short line is quoted, and nothing in it that could be a token or a signature. */
function quote(answer: string): string {
  const [line = ''] = answer.replace(/(0x)?[0-9a-f]{40,}/gi, '…').split('\n')
  return line.slice(0, 160).replace(/\.$/, '') || 'no answer'
}

async function fetchText(url: string, body: object | undefined): Promise<string> {
  const unreachable = () =>
    Promise.reject(new NodeUnreachableError('No answer from the TEN gateway.'))
  const response = await fetch(url, {
    cache: 'no-store',
    signal: AbortSignal.timeout(timeoutMs),
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  }).catch(unreachable)
  const text = await response.text().catch(unreachable)
  // Neither a rate limit nor a proxy's error page says anything of the token, as a refusal does.
  const { status, headers } = response
  const { kind, retryAfter } = readFailure({ status, headers, details: quote(text) })
  if (kind === 'rateLimited') throw new RateLimitError(quote(text), retryAfter)
  return status >= 500 ? unreachable() : text
}

/**
 * Manages tokens by hand. A shielded wallet client does all this by itself.
 *
 * @example
 * const gateway = createGatewayClient('http://127.0.0.1:8545/v1/')
 * const token = await gateway.join()
 * await gateway.authenticate(walletClient, { token })
 */
export function createGatewayClient(url: string, retries: RetryOptions = {}): GatewayClient {
  const backoff = createBackoff(retries)
  const base = toHttp(splitUrl(url).base)

  /** An error has the status 200 too, so only the text that `read` expects is a success. */
  async function rpc<result>(
    route: string,
    read: (text: string) => result | undefined,
    { token, query = '', body }: { token?: Hex; query?: string; body?: object } = {},
  ): Promise<result> {
    const target = withToken(`${base}${route}/`, token && checkToken(token)) + query
    const text = await backoff(() => fetchText(target, body))
    const result = read(text.trim())
    if (result === undefined) throw new GatewayError(route, quote(text))
    return result
  }
  const oneOf = (pattern: RegExp) => (text: string) => pattern.test(text) || undefined

  return {
    join: () => rpc('join', parseToken),
    async authenticate(wallet, { token, signatureType }) {
      const type = checkSignatureType(signatureType)
      const signature = await signToken(wallet, checkToken(token), type)
      const body = { address: wallet.account.address, signature, type }
      await rpc('authenticate', oneOf(/^(success|account already exists)$/), { token, body })
    },
    async query({ token, address }) {
      const read = (text: string) => /^\{\s*"status":\s*(true|false)\s*\}$/.exec(text)?.[1]
      return (await rpc('query', read, { token, query: `&a=${address}` })) === 'true'
    },
    revoke: async ({ token }) => void (await rpc('revoke', oneOf(/^success$/), { token })),
    health: async () => void (await rpc('health', oneOf(/^success$/))),
  }
}
