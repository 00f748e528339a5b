import type { Hex } from 'viem'
import { toSafeRpc } from '../endpoint/rpc.js'
import type { GasToken, SessionClient } from '../networks/types.js'
import { getNativeBalance } from '../seismic/getNativeBalance.js'
import { getSRC20Balance } from '../seismic/token/getSRC20Balance.js'
import { toUnwatched } from '../signIn/permit.js'
import { max } from '../transactions/gas.js'

/** What an account has for gas. Each amount has 18 decimals. */
export type Funds = {
  native: bigint
  gasToken: GasToken | undefined
  inToken: bigint
  /** The greater of the two, because a node never adds them to pay one fee. With a stake, `native`. */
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
export async function getFunds(client: SessionClient, hasStake = false): Promise<Funds> {
  const { account, chain, session } = client
  const gasToken = await session.getGasToken?.()
  const [native, inToken] = await Promise.all([
    session.transport
      ? toSafeRpc(client)<Hex>('eth_getBalance', [account.address, 'latest']).then(BigInt)
      : getNativeBalance(client, { address: account.address }),
    gasToken
      ? getSRC20Balance(toUnwatched(client), { address: gasToken.address }).then(
          (units) => units * getWeiPerUnit(gasToken),
        )
      : 0n,
  ])
  // Only native funds can be staked, and a node takes gas from those first.
  const isInToken = gasToken && !hasStake && inToken >= native
  const { symbol } = isInToken ? gasToken : chain.nativeCurrency
  return { native, gasToken, inToken, balance: isInToken ? inToken : native, symbol }
}

/** The greater of an account's two balances, whichever of them it plays with. */
export function getHeld({ native, inToken }: Funds): bigint {
  return max(native, inToken)
}

/** 200,000 gas at one gwei, which is more than a refund leaves unused at that price. */
const leastDust = 200_000n * 10n ** 9n

/** The most that a stopped account may keep and still count as empty. */
export function getDust(allowance: bigint): bigint {
  return max(allowance / 100n, leastDust)
}
