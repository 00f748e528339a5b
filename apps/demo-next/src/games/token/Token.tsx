import {
  useShieldedStatus,
  useSRC20Balance,
  useSRC20History,
  useSRC20Transfer,
} from '@shieldkit/react'
import { describeError } from '@shieldkit/react/ui'
import { type ReactElement, useState } from 'react'
import { type Address, type Hex, zeroAddress } from 'viem'
import { usePlayer } from '../../chain/usePlayer'
import { Notice } from '../../components/Notice'
import { FourViews } from './FourViews'
import { History } from './History'
import { TokenBoard } from './TokenBoard'
import { usePlayers } from './usePlayers'
import { useTokenMoves } from './useTokenMoves'
import { useViews } from './useViews'

type TokenProps = { address: Address; playerKeys: readonly Hex[] }

const reverts = { SIGNATURE_EXPIRED: 'Your signature has expired. Sign again to see your balance.' }

/** The whole page. The gate around it drops what was typed or chosen when the account changes. */
export function Token({ address, playerKeys }: TokenProps): ReactElement {
  const { address: me } = useShieldedStatus({ contract: address })
  // #region hooks
  // Private, and kept up to date
  const balance = useSRC20Balance({ address })
  // This account's transfers, decrypted with its viewing key
  const history = useSRC20History({ address })
  // Sends an amount that onlookers can't read
  const sending = useSRC20Transfer({ address })
  // #endregion
  const { players, partner, partnerBalance, nameOf } = usePlayers(address, playerKeys)
  const current = balance.needsSignature ? undefined : balance.data
  const moves = useTokenMoves({ address, partner, sending, balance: current })
  const canPlay = usePlayer(address).canPlay && history.keyStatus !== 'loading'

  const transfers = history.data?.filter((log) => log.eventName === 'Transfer').toReversed()
  const payments = transfers?.filter(({ from }) => from !== zeroAddress)
  // A choice lasts until the next payment, which then takes its place.
  const [choice, setChoice] = useState<{ id: Hex; among: number | undefined }>()
  const chosenId = choice?.among === payments?.length ? choice?.id : undefined
  const shown =
    payments?.find(({ encryptedAmount }) => encryptedAmount === chosenId) ?? payments?.[0]
  const views = useViews(address, players, shown)
  const error = balance.error ?? history.error

  return (
    <>
      <TokenBoard
        {...moves}
        own={{
          name: players.find((player) => player.address === me)?.name ?? 'You',
          balance: balance.data,
        }}
        partner={
          partner && { name: partner.name, address: partner.address, balance: partnerBalance }
        }
        canPlay={canPlay}
        needsKey={history.keyStatus === 'missing'}
        isSigning={balance.isFetching && balance.needsSignature}
        showBalance={balance.needsSignature ? () => void balance.refetch() : undefined}
      />
      {error && <Notice tone="problem">{describeError(error, { reverts })}</Notice>}
      {shown && <FourViews transfer={shown} views={views} nameOf={nameOf} />}
      <History
        me={me}
        transfers={transfers}
        shown={shown}
        nameOf={nameOf}
        onShow={({ encryptedAmount }) =>
          setChoice({ id: encryptedAmount, among: payments?.length })
        }
        unlock={history.needsSignature ? () => void history.refetch() : undefined}
      />
    </>
  )
}
