import { type ReactElement, useState } from 'react'
import { type Hex, size } from 'viem'
import { useLoaded } from '../context.js'
import { listRefused, listTransactions } from '../data/lists.js'
import type { Transaction } from '../data/transaction.js'
import { formatHead } from '../parts/CallTree.js'
import { Link, Party, shorten } from '../parts/Link.js'
import { Hidden, Loaded } from '../parts/Loaded.js'
import { StatusTag, useTransaction } from '../parts/useTransaction.js'

const shownRefusals = 3

export function TransactionsScreen(): ReactElement {
  // Where each page that has been opened starts. The first has no start, and so stays live.
  const [starts, setStarts] = useState<number[]>([])
  const before = starts.at(-1)
  const page = useLoaded(['transactions', before], (source) => listTransactions(source, before))
  const { data: refused = [] } = useLoaded(['refused'], listRefused)
  const { next, total } = page.data ?? {}
  return (
    <>
      <h2>
        Transactions <span className="sk-type">{total?.toLocaleString('en')}</span>
      </h2>
      {refused.length > 0 && before === undefined && (
        <>
          <h3>Refused when their gas was estimated</h3>
          <Rows ids={refused.slice(0, shownRefusals).map(({ id }) => id)} />
          <h3>Mined</h3>
        </>
      )}
      <Loaded query={page}>
        {({ items }) =>
          items.length > 0 ? (
            <Rows ids={items} />
          ) : (
            <p className="sk-muted">
              {next ? `None back to block ${next.toLocaleString('en')}.` : 'None.'}
            </p>
          )
        }
      </Loaded>
      <p className="sk-row">
        {/* A button that is disabled would drop the keyboard's focus. */}
        <button
          type="button"
          aria-disabled={starts.length === 0}
          onClick={() => setStarts(starts.slice(0, -1))}
        >
          Newer
        </button>
        <button
          type="button"
          aria-disabled={!next}
          onClick={() => next && setStarts([...starts, next])}
        >
          Older
        </button>
      </p>
    </>
  )
}

function Rows({ ids }: { ids: Hex[] }): ReactElement {
  return (
    <ul className="sk-list">
      {ids.map((id) => (
        <Row key={id} id={id} />
      ))}
    </ul>
  )
}

function Row({ id }: { id: Hex }): ReactElement {
  const show = (found: Transaction | null) => {
    const { status, call, ciphertext, from, to, blockNumber, gasUsed, reason } = found ?? {}
    const unread = ciphertext && `${size(ciphertext)} encrypted bytes`
    return (
      <>
        <div className="sk-row">
          <span className="sk-grow sk-clip">
            <Link to={`/tx/${id}`}>
              {call ? (
                <code>{formatHead(call)}</code>
              ) : (
                <Hidden>{unread ?? 'A private transaction'}</Hidden>
              )}
            </Link>
          </span>
          <StatusTag status={status} />
        </div>
        {reason && <code className="sk-error sk-clip">{reason}</code>}
        <small className="sk-row sk-muted">
          {from && to && (
            <span>
              <Party address={from} /> → <Party address={to} />
            </span>
          )}
          {blockNumber !== undefined && <span>block {blockNumber.toLocaleString('en')}</span>}
          {gasUsed !== undefined && <span>{gasUsed.toLocaleString('en')} gas</span>}
          {status !== 'refused' && <code>{shorten(id)}</code>}
        </small>
      </>
    )
  }
  return (
    <li>
      <Loaded query={useTransaction(id)}>{show}</Loaded>
    </li>
  )
}
