import { UsageError } from '@shieldkit/solidity/internal'
import { toTable } from '../project/toTable.js'

/** The node's URL, from the flag, `ETH_RPC_URL` or `foundry.toml`. Each may name an endpoint there. */
export function findRpcUrl(
  given: string | undefined,
  settings: Record<string, unknown>,
): string | undefined {
  const chosen = given ?? (process.env.ETH_RPC_URL || settings.eth_rpc_url)
  if (chosen === undefined) return undefined
  const listed = new Map(Object.entries(toTable(settings.rpc_endpoints))).get(String(chosen))
  const { endpoint, url = endpoint } = toTable(listed)
  const text = String(url ?? listed ?? chosen).replace(/\$\{(\w+)\}/g, (_, name) => {
    const value = process.env[name]
    if (value) return value
    throw new UsageError(`The RPC URL in foundry.toml needs ${name}. Set it in .env.`)
  })
  return /^(localhost|127\.0\.0\.1):\d+/.test(text) ? `http://${text}` : text
}
