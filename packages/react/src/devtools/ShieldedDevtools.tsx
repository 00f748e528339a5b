'use client'

import { type CSSProperties, type ReactElement, useState } from 'react'
import { CallEntry } from './CallEntry.js'
import { styles } from './styles.js'
import { isPublicRead, useCallLog } from './useCallLog.js'
import { useWagmiReads } from './useWagmiReads.js'

export type ShieldedDevtoolsProps = {
  /** How many calls to keep, and as many public reads again. Defaults to 50. */
  limit?: number | undefined
  /** Whether "Public reads" starts ticked. Defaults to true. A flagged read is always listed. */
  publicReads?: boolean | undefined
  className?: string | undefined
  style?: CSSProperties | undefined
}

/**
 * Lists each contract call twice, as its user and as the chain see it, and flags a shielded
 * argument that went in the clear, and a wagmi read of a contract that the app reads privately.
 * It shows plaintext, and forgets an account's calls on a switch.
 *
 * @example
 * <ShieldedWalletProvider config={config}>
 *   <App />
 *   <ShieldedDevtools />
 * </ShieldedWalletProvider>
 */
export function ShieldedDevtools(props: ShieldedDevtoolsProps): ReactElement {
  const { limit = 50, publicReads = true, className, style } = props
  const { entries: all, clear } = useCallLog(limit)
  const [showsPublic, setShowsPublic] = useState(publicReads)
  const entries = all.filter((entry) => showsPublic || !isPublicRead(entry))
  const wagmiReads = useWagmiReads(
    all.flatMap(({ call }) => (call.shielded && call.kind === 'read' ? call.address : [])),
  )
  return (
    <section
      aria-label="Shielded calls"
      className={className}
      style={{ ...styles.panel, ...style }}
    >
      <div style={styles.bar}>
        <b>Shielded calls</b>
        <label style={styles.toggle}>
          <input
            type="checkbox"
            checked={showsPublic}
            onChange={({ target }) => setShowsPublic(target.checked)}
          />
          Public reads
        </label>
        <button type="button" onClick={clear} style={styles.button}>
          Clear
        </button>
      </div>
      {wagmiReads.map((read) => (
        <p key={read} role="alert" style={{ ...styles.warning, overflowWrap: 'anywhere' }}>
          wagmi reads {read} in the clear, as the zero address, and the app reads this contract
          privately too. Use useShieldedRead if the answer depends on the caller, and otherwise
          useTransparentRead.
        </p>
      ))}
      {entries.length === 0 ? (
        <p>No calls yet. Each will be listed as you see it, and as the chain sees it.</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the list scrolls, so a keyboard must reach it
        <ol aria-label="Calls, newest first" tabIndex={0} style={styles.list}>
          {entries.map((entry) => (
            <CallEntry key={entry.id} entry={entry} />
          ))}
        </ol>
      )}
    </section>
  )
}
