import type { Hex } from 'viem'
import { toSafeRpc } from '../endpoint/rpc.js'
import type { GasToken, SessionClient } from '../networks/types.js'
import { getNativeBalance } from '../seismic/getNativeBalance.js'
import { getSRC20Balance } from '../seismic/token/getSRC20Balance.js'
import { max } from '../transactions/gas.js'

/** What an account has for gas. Each amount has 18 decimals. */
export type Funds = {
  native: bigint
  gasToken: GasToken | undefined
  inToken: bigint
  /** The greater of the two, because a node never adds them to pay one fee. */
  balance: bigint
  symbol: string
}

export function getWeiPerUnit({ decimals }: GasToken): bigint {
  return 10n ** BigInt(18 - decimals)
}

/** An amount with 18 decimals in the token's units, rounded up. */
export function toUnits(wei: bigint, token: GasToken): bigint {
  return (wei + getWeiPerUnit(token) - 1n) / getWeiPerUnit(token)
}

/** The client must sign silently: a token's balance takes a signed read, and TEN's a viewing key. */
export async function getFunds(client: SessionClient): Promise<Funds> {
  const { account, chain, session } = client
  const gasToken = await session.getGasToken?.()
  // `watchCalls` knows a client by its `uid`, and these reads are not the app's calls.
  const unwatched = { ...client, uid: '' }
  const [native, inToken] = await Promise.all([
    session.transport
      ? toSafeRpc(client)<Hex>('eth_getBalance', [account.address, 'latest']).then(BigInt)
      : getNativeBalance(client, { address: account.address }),
    gasToken
      ? getSRC20Balance(unwatched, { address: gasToken.address }).then(
          (units) => units * getWeiPerUnit(gasToken),
        )
      : 0n,
  ])
  const { symbol } = gasToken && inToken >= native ? gasToken : chain.nativeCurrency
  return { native, gasToken, inToken, balance: max(native, inToken), symbol }
}
