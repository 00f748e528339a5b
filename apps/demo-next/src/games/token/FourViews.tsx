import type { DecryptedTransferLog } from '@shieldkit/viem-shielded'
import type { ReactElement, ReactNode } from 'react'
import type { Address } from 'viem'
import { formatAmount } from './amount'
import styles from './Token.module.css'
import type { Reading, Views } from './useViews'

type FourViewsProps = {
  transfer: DecryptedTransferLog
  /** Undefined while they are being decrypted. */
  views: Views | undefined
  nameOf(address: Address): string
}

const unread = {
  'no copy': ['No copy', 'This transfer was not encrypted for them, so they cannot read it.'],
  'not ours': ['Unknown here', 'They can read it, but this page does not have their key.'],
} as const

/** One transfer as its sender, its recipient, an auditor and a stranger see it. */
export function FourViews({ transfer, views, nameOf }: FourViewsProps): ReactElement {
  const [from, to] = [nameOf(transfer.from), nameOf(transfer.to)]
  return (
    <section className={styles.panel} aria-labelledby="views">
      <h2 id="views">One transfer, four views</h2>
      <p className={styles.note}>
        Everyone sees that {from} paid {to} in block {`${transfer.blockNumber}`}. Who can see how
        much?
      </p>
      <div className={styles.views}>
        <Reader
          who="The sender"
          reading={views?.sender}
          how="Decrypts it with their own viewing key."
        />
        <Reader
          who="The recipient"
          reading={views?.recipient}
          how="Decrypts it with their own viewing key."
        />
        <Reader
          who="An auditor"
          reading={views?.auditor}
          how="Is appointed by the network, and can decrypt every transfer."
        />
        <View who="A stranger" how="Has no key, and sees only ciphertext.">
          <code title={transfer.encryptedAmount}>{transfer.encryptedAmount}</code>
        </View>
      </div>
    </section>
  )
}

function Reader(props: { who: string; how: string; reading: Reading | undefined }): ReactElement {
  const { who, reading } = props
  const isOpen = typeof reading === 'bigint'
  const [text, how] =
    typeof reading === 'string'
      ? unread[reading]
      : [isOpen ? `${formatAmount(reading)} HUSH` : 'Decrypting…', props.how]
  return (
    <View who={who} how={how} isOpen={isOpen}>
      <b>{text}</b>
    </View>
  )
}

function View(props: {
  who: string
  how: string
  isOpen?: boolean
  children: ReactNode
}): ReactElement {
  return (
    <article aria-label={props.who} data-open={props.isOpen || undefined}>
      <h3>{props.who}</h3>
      {props.children}
      <p>{props.how}</p>
    </article>
  )
}
