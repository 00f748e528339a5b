import type { UseViewingKeyReturnType } from '@shieldkit/react'
import { describeError } from '@shieldkit/react/ui'
import { type ReactElement, useEffect, useId, useRef, useState } from 'react'
import { useExplorer } from './context.js'
import { Link } from './parts/Link.js'
import { ChainScreen, type Snapshot } from './screens/ChainScreen.js'
import { ContractScreen } from './screens/ContractScreen.js'
import { ContractsScreen } from './screens/ContractsScreen.js'
import { TransactionScreen } from './screens/TransactionScreen.js'
import { TransactionsScreen } from './screens/TransactionsScreen.js'
import type { View } from './types.js'

const viewTexts: Record<View, [label: string, meaning: string]> = {
  onlooker: ['An onlooker', 'Only what a real network shows to anyone.'],
  account: ['An account', 'What anyone sees, and what this account can learn.'],
  node: ['The node', 'Everything, secrets included. Only a dev node can show this.'],
}

const tabs = [
  ['Contracts', '/', /^\/?$|^\/contract\//],
  ['Transactions', '/transactions', /^\/(transactions|tx\/)/],
  ['Chain', '/chain', /^\/chain/],
] as const

type Props = {
  path: string
  views: View[]
  signers: { value: string; label: string }[]
  chosen: string
  onChoose(value: string): void
  error: string | undefined
  /** For a browser wallet on TEN, which must be asked. */
  viewingKey: UseViewingKeyReturnType | undefined
}

/** The switch of views, the tabs, and the screen that the path names. */
export function Frame(props: Props): ReactElement {
  const { path, views, signers, chosen, onChoose, viewingKey } = props
  const { source, chain, blockNumber, setView } = useExplorer()
  const { view } = source
  const id = useId()
  const [snapshots, setSnapshots] = useState<Snapshot[]>([])
  const error = props.error ?? (viewingKey?.error && describeError(viewingKey.error))

  // A link that was followed is gone, so the keyboard goes on from the top of the new screen.
  const screen = useRef<HTMLDivElement>(null)
  const lastPath = useRef(path)
  useEffect(() => {
    if (lastPath.current !== path) screen.current?.focus()
    lastPath.current = path
  }, [path])

  function getScreen(): ReactElement {
    const [, name, target = ''] = path.split('/')
    if (name === 'contract') return <ContractScreen target={target} />
    if (name === 'tx') return <TransactionScreen id={target} />
    if (name === 'transactions') return <TransactionsScreen />
    if (name === 'chain') return <ChainScreen {...{ snapshots, setSnapshots }} />
    return <ContractsScreen />
  }

  return (
    <div className="sk-frame" data-view={view}>
      <header>
        <div className="sk-bar">
          <h1>Explorer</h1>
          <nav aria-label="Explorer">
            {tabs.map(([label, to, pattern]) => (
              <Link key={to} to={to} isCurrent={pattern.test(path)}>
                {label}
              </Link>
            ))}
          </nav>
          <span className="sk-muted">
            {chain.name} · block {blockNumber.toLocaleString('en')}
          </span>
        </div>
        <div className="sk-views">
          <div role="radiogroup" aria-labelledby={id}>
            <span id={id}>View as</span>
            {views.map((each) => (
              <label key={each}>
                <input
                  type="radio"
                  name={id}
                  checked={each === view}
                  onChange={() => setView(each)}
                />
                {viewTexts[each][0]}
              </label>
            ))}
          </div>
          {view !== 'onlooker' && (
            <select
              aria-label="Account"
              value={chosen}
              onChange={(event) => onChoose(event.target.value)}
            >
              {signers.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          )}
          {view !== 'onlooker' && viewingKey && (
            <>
              <button type="button" onClick={viewingKey.addToWallet}>
                Add the chain to the wallet
              </button>
              {viewingKey.status !== 'active' && (
                <button type="button" onClick={viewingKey.authorize}>
                  Sign for a viewing key
                </button>
              )}
            </>
          )}
          <p role="status">{viewTexts[view][1]}</p>
        </div>
      </header>
      {error && (
        <p role="alert" className="sk-alert">
          {error}
        </p>
      )}
      <div className="sk-screen" ref={screen} tabIndex={-1}>
        {/* Nothing that was typed or read in one view, or as one account, is left in the next. */}
        <div key={[path, view, chosen].join()}>{getScreen()}</div>
      </div>
    </div>
  )
}
