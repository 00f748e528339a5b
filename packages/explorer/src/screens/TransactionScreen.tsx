import type { ReactElement, ReactNode } from 'react'
import { type Address, formatEther, getAddress, type Hex, isHash, size } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { nameChanges } from '../data/changes.js'
import type { Trace, Transaction } from '../data/transaction.js'
import { CallTree, findFailure, formatHead, SourceLine } from '../parts/CallTree.js'
import { Party } from '../parts/Link.js'
import { formatTime, Hidden, Loaded, OnlyTheNode, PrivacyTag } from '../parts/Loaded.js'
import { StatusTag, useTransaction } from '../parts/useTransaction.js'

export function TransactionScreen({ id }: { id: string }): ReactElement {
  if (!isHash(id)) return <p className="sk-alert">A transaction's hash is 0x and 64 hex digits.</p>
  return <Found id={id} />
}

function Found({ id }: { id: Hex }): ReactElement {
  return (
    <Loaded query={useTransaction(id)}>
      {(transaction) =>
        transaction ? (
          <Details id={id} transaction={transaction} />
        ) : (
          <p className="sk-alert">
            This view has no such transaction. It may never have been sent, or the chain was
            rewound.
          </p>
        )
      }
    </Loaded>
  )
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children ?? <Hidden />}</dd>
    </>
  )
}

const showParty = (address: Address | undefined) =>
  address && (
    <>
      <Party address={address} /> <code className="sk-muted">{getAddress(address)}</code>
    </>
  )

function Details({ id, transaction }: { id: Hex; transaction: Transaction }): ReactElement {
  const { source, chain } = useExplorer()
  const { status, call, reason, ciphertext, blockNumber, timestamp, value, events, trace } =
    transaction
  const isMined = blockNumber !== undefined
  return (
    <>
      <h2>
        Transaction <StatusTag status={status} />
      </h2>
      <p className="sk-muted">
        {status === 'refused' ? (
          'Its gas estimate failed, so it was never sent.'
        ) : (
          <code>{id}</code>
        )}
      </p>
      {reason && call && (
        <div className="sk-alert">
          <code>{reason}</code>
          <SourceLine source={findFailure(call)} />
        </div>
      )}
      <dl className="sk-card">
        <Fact name="Call">{call && <code>{formatHead(call)}</code>}</Fact>
        {trace && call?.status === 'Return' && (
          <Fact name="Result">
            <code>{call.detail}</code>
          </Fact>
        )}
        <Fact name="From">{showParty(transaction.from)}</Fact>
        <Fact name="To">{showParty(transaction.to)}</Fact>
        <Fact name="Value">
          {value === undefined ? undefined : `${formatEther(value)} ${chain.nativeCurrency.symbol}`}
        </Fact>
        {isMined && <Fact name="Gas used">{transaction.gasUsed?.toLocaleString('en')}</Fact>}
        {isMined && <Fact name="Block">{blockNumber.toLocaleString('en')}</Fact>}
        {timestamp !== undefined && <Fact name="Time">{formatTime(timestamp)}</Fact>}
        {ciphertext && (
          <Fact name="Ciphertext">
            <details open={!call}>
              <summary>{size(ciphertext)} bytes</summary>
              <code className="sk-muted">{ciphertext}</code>
            </details>
          </Fact>
        )}
      </dl>

      {isMined && <h3>Events</h3>}
      {isMined && events.length === 0 && (
        <p className="sk-muted">
          {source.isTen && source.view !== 'node' ? 'None that this view may see.' : 'None.'}
        </p>
      )}
      <ul className="sk-list">
        {events.map(({ address, text }, at) => (
          <li key={at} className="sk-row">
            <Party address={address} /> <code>{text}</code>
          </li>
        ))}
      </ul>

      {trace && call && (
        <>
          <h3>Calls</h3>
          <div className="sk-card">
            <CallTree call={call} />
          </div>
          {isMined && <Changes id={id} trace={trace} />}
          {trace.isCutShort && (
            <p className="sk-muted">There were too many to keep, so later ones are left out.</p>
          )}
        </>
      )}
      {source.view !== 'node' && (
        <OnlyTheNode>
          Only a dev node can show the tree of calls and the variables that changed.
        </OnlyTheNode>
      )}
      {source.view === 'node' && isMined && !trace && (
        <p className="sk-muted">
          The node has no tree of calls for it. It keeps those of its latest transactions, until it
          stops.
        </p>
      )}
    </>
  )
}

function Changes({ id, trace }: { id: Hex; trace: Trace }): ReactElement {
  const query = useLoaded(
    ['changes', id],
    (source) => nameChanges(source, trace),
    () => true,
  )
  return (
    <section aria-label="Changed variables">
      <h3>Changed variables</h3>
      <Loaded query={query}>
        {(changes) => (
          <>
            {changes.length === 0 && <p className="sk-muted">None.</p>}
            <ul className="sk-list">
              {changes.map(({ address, path, before, after, isPrivate }) => (
                <li key={address + path} className="sk-variable">
                  <span>
                    <Party address={address} /> <code>{path}</code>
                  </span>
                  <code>
                    <span className="sk-muted">{before} →</span> {after}
                  </code>
                  <PrivacyTag privacy={isPrivate ? 'private' : 'public'} />
                </li>
              ))}
            </ul>
          </>
        )}
      </Loaded>
    </section>
  )
}
