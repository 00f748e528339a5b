import { type ReactElement, useState } from 'react'
import { type Address, isAddress } from 'viem'
import { shortAddress } from '../../chain/names'
import { Board, ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import { isUnderWay, MoveStatus } from '../../components/MoveStatus'
import { PrivateField } from '../../components/PrivateField'
import { formatAmount, parseAmount } from './amount'
import { Purses } from './Purses'
import styles from './Token.module.css'
import type { TokenMoves } from './useTokenMoves'

type Holder = { name: string; balance: bigint | undefined }

type TokenBoardProps = TokenMoves & {
  own: Holder
  /** Where the page holds no player's key, the recipient is typed in. */
  partner: (Holder & { address: Address }) | undefined
  canPlay: boolean
  needsKey: boolean
  /** Set while the balance waits for a signature. */
  showBalance: (() => void) | undefined
}

const doneText = {
  register: 'Your viewing key is stored. Tokens now encrypt their events to it.',
  mint: 'Minted. The chain saw that you did, but not how much.',
  send: 'Sent. See below who can tell how much.',
}

/** The purses and the controls. It knows nothing of the chain. */
export function TokenBoard(props: TokenBoardProps): ReactElement {
  const { own, partner, move, needsKey, showBalance } = props
  const [typed, setTyped] = useState<Address>()
  const to = partner?.address ?? typed
  const toName = partner?.name ?? (typed ? shortAddress(typed) : 'someone')
  const disabled = !props.canPlay || isUnderWay(move)
  const landed =
    move?.phase === 'done' && (move.name === 'mint' || move.name === 'send') ? move.name : undefined
  const amountField = { inputMode: 'decimal', disabled, placeholder: 'For example 12.50' } as const
  const problemOf = (text: string) => parseAmount(text).problem
  const withAmount = (play: (amount: bigint) => Promise<boolean>) => async (text: string) => {
    const { amount } = parseAmount(text)
    return amount !== undefined && play(amount)
  }

  return (
    <Board
      art={<Purses landed={landed} />}
      caption={
        <span className={styles.balances}>
          <Balance {...own} />
          <Balance name={toName} balance={partner?.balance} />
        </span>
      }
    >
      {(needsKey || showBalance) && (
        <ButtonRow>
          {needsKey && (
            <Button primary disabled={disabled} onClick={props.register}>
              Create viewing key
            </Button>
          )}
          {showBalance && (
            <Button primary={!needsKey} disabled={disabled} onClick={showBalance}>
              Show my balance
            </Button>
          )}
        </ButtonRow>
      )}
      <PrivateField
        {...amountField}
        label="Amount to mint"
        action="Mint"
        validate={problemOf}
        onSubmit={withAmount(props.mint)}
      />
      {!partner && props.canPlay && (
        <PrivateField
          label="Recipient’s address"
          action="Choose"
          placeholder="0x…"
          disabled={disabled}
          validate={(text) =>
            isAddress(text.trim()) ? undefined : 'That is not an address. Paste all 42 characters.'
          }
          onSubmit={async (text) => {
            setTyped(text.trim() as Address)
            return true
          }}
        />
      )}
      <PrivateField
        {...amountField}
        label={`Amount to send to ${toName}`}
        action="Send"
        validate={(text) => (to ? problemOf(text) : 'Choose a recipient first.')}
        onSubmit={withAmount(async (amount) => to !== undefined && props.send(to, amount))}
      />
      <MoveStatus move={move} doneText={doneText} hint="Mint some HUSH, then send part of it." />
      {partner?.balance !== undefined && (
        <p className={styles.note}>
          You see {partner.name}’s balance only because this page holds {partner.name}’s key.
        </p>
      )}
    </Board>
  )
}

function Balance({ name, balance }: Holder): ReactElement {
  return (
    <span>
      <small>{name}</small>{' '}
      <b>{balance === undefined ? 'Hidden' : `${formatAmount(balance)} HUSH`}</b>
    </span>
  )
}
