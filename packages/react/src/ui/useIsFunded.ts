'use client'

import { getNativeBalance } from '@shieldkit/viem-shielded'
import { skipToken, useQuery } from '@tanstack/react-query'
import { getBalance } from 'viem/actions'
import { useShieldedClient, useSRC20Balance, useViewingKey } from '../index.js'

/** How often the balance is read again, since funds can also come from elsewhere, or run out. */
const refetchInterval = 15_000

/**
 * Whether the connected account has `minimum` for gas, or in `native` funds. It is `'unknown'` where finding out would
 * open a prompt: the testnet's gas token is private, and so is every balance on TEN.
 */
export function useIsFunded(parameters: {
  minimum: bigint
  native: boolean
  enabled: boolean
}): boolean | 'unknown' | 'loading' {
  const { minimum, native, enabled } = parameters
  const client = useShieldedClient()
  const { status: viewingKey } = useViewingKey()
  const address = client?.account.address
  const isPublic = viewingKey === 'not-needed'
  const canRead = isPublic || viewingKey === 'active'

  const { data: funds, isError } = useQuery({
    // Under `balance`, it is refreshed by the faucet and the play account as wagmi's balances are.
    queryKey: ['balance', { shieldkit: 'isFunded', client: client?.uid, minimum: `${minimum}` }],
    queryFn:
      enabled && canRead && client && address
        ? async () => {
            const balance = await (isPublic ? getNativeBalance : getBalance)(client, { address })
            return { hasNative: balance >= minimum, token: await client.session.getGasToken?.() }
          }
        : skipToken,
    placeholderData: () => undefined,
    retry: false,
    refetchInterval,
  })
  const token = native || funds?.hasNative ? undefined : funds?.token
  const inToken = useSRC20Balance({ address: token?.address, watch: true })

  if (!canRead || isError) return 'unknown'
  if (!funds) return 'loading'
  if (!token) return funds.hasNative
  if (inToken.needsSignature || inToken.isError) return 'unknown'
  if (inToken.data === undefined) return 'loading'
  return inToken.data * 10n ** BigInt(18 - token.decimals) >= minimum
}
