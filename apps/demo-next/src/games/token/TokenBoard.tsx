import { type ReactElement, useState } from 'react'
import { type Address, isAddress } from 'viem'
import { shortAddress } from '../../chain/names'
import { Board } from '../../components/Board'
import { Button } from '../../components/Button'
import { isUnderWay, type Move, MoveStatus } from '../../components/MoveStatus'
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
  /** Whether the wallet is being asked for that signature. */
  isSigning: boolean
}

const doneText = {
  register: 'Your viewing key is stored. You can now read the amounts that you send and receive.',
  mint: 'Minted. Others can see that you minted, but not how much.',
  send: 'Sent. See below who can tell how much.',
}

/** The purses and the controls. It knows nothing of the chain. */
export function TokenBoard(props: TokenBoardProps): ReactElement {
  const { own, partner, needsKey, showBalance } = props
  const move: Move | undefined = props.isSigning
    ? { name: 'reveal', phase: 'signing', error: null, prompts: true }
    : props.move
  const [typed, setTyped] = useState<Address>()
  const to = partner?.address ?? typed
  const toName = partner?.name ?? (typed ? shortAddress(typed) : 'someone')
  const disabled = !props.canPlay || isUnderWay(move)
  const landed =
    move?.phase === 'confirmed' && (move.name === 'mint' || move.name === 'send')
      ? move.name
      : undefined
  const amountField = {
    inputMode: 'decimal',
    disabled,
    readOnly: !props.canPlay,
    placeholder: 'For example 12.50',
  } as const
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
          {showBalance ? (
            <Button primary disabled={disabled} onClick={showBalance}>
              Show my balance
            </Button>
          ) : (
            <Balance {...own} />
          )}
          <Balance name={to ? toName : 'Recipient'} balance={partner?.balance} />
        </span>
      }
    >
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
      {needsKey && (
        <Button disabled={disabled} onClick={props.register}>
          Create viewing key
        </Button>
      )}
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
