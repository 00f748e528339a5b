import { shieldedReadQueryOptions, useShieldedClient } from '@shieldkit/react'
import { type ShieldedClient, src20Abi } from '@shieldkit/viem-shielded'
import { useQuery } from '@tanstack/react-query'
import { useEffect, useMemo, useState } from 'react'
import { type Address, type Hex, isAddressEqual } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { playerNames, shortAddress } from '../../chain/names'
import { createAccountClient } from './accounts'

export type Player = { name: string; address: Address; privateKey: Hex }

type Players = {
  /** The players whose keys this page holds. */
  players: Player[]
  /** The one who is paid: Bob, unless Bob is connected. */
  partner: Player | undefined
  /** Read only for Alice and Bob. To any other player it is hidden, as it would be in real use. */
  partnerBalance: bigint | undefined
  nameOf(address: Address): string
}

const retryMs = 2_000

/** Alice and Bob. An app can't read another account's balance: this page holds both their keys. */
export function usePlayers(token: Address, playerKeys: readonly Hex[]): Players {
  const own = useShieldedClient({ contract: token })
  const me = own?.account.address
  const players = useMemo(
    () =>
      playerKeys.map((privateKey, index) => ({
        name: playerNames[index] ?? 'Player',
        address: privateKeyToAddress(privateKey),
        privateKey,
      })),
    [playerKeys],
  )
  const partner = players.findLast(({ address }) => !me || !isAddressEqual(address, me))
  const isDemoPlayer = players.some(({ address }) => address === me)
  const [client, setClient] = useState<ShieldedClient | null>(null)

  useEffect(() => {
    if (!own || !partner || !isDemoPlayer) return
    let isActive = true
    const connect = () =>
      createAccountClient(own, partner.privateKey).then(
        (made) => isActive && setClient(made),
        () => setTimeout(() => isActive && connect(), retryMs),
      )
    void connect()
    return () => {
      isActive = false
      setClient(null)
    }
  }, [own, partner, isDemoPlayer])

  const call = { address: token, abi: src20Abi, functionName: 'balance' } as const
  const isPartners = isDemoPlayer && client?.account.address === partner?.address
  const options = shieldedReadQueryOptions(isPartners ? client : null, call)
  const { data } = useQuery({ ...options, refetchInterval: retryMs, gcTime: 0 })

  const nameOf = (account: Address) =>
    players.find(({ address }) => isAddressEqual(address, account))?.name ??
    (me && isAddressEqual(me, account) ? 'you' : shortAddress(account))
  return { players, partner, partnerBalance: data, nameOf }
}
