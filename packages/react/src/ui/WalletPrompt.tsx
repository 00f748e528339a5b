'use client'

import { type ReactElement, type ReactNode, useEffect, useState } from 'react'

const defaults = {
  checkWallet: 'Check your wallet.' as ReactNode,
  timeLeft: (seconds: number): ReactNode =>
    `About ${seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`} left to approve.`,
  requestExpired: 'The request has expired: reject it there, and try again.' as ReactNode,
}

export type PromptLabels = typeof defaults

export type WalletPromptProps = {
  /** A hook's `expiresAt`. Without it there is no countdown. */
  expiresAt?: number | undefined
  labels?: Partial<PromptLabels> | undefined
}

/**
 * Points to an open wallet prompt, and counts down to when its request expires.
 *
 * @example
 * const { expiresAt } = useShieldedWrite({ address, abi })
 * return <p role="status">{expiresAt && <WalletPrompt expiresAt={expiresAt} />}</p>
 */
export function WalletPrompt({ expiresAt, labels }: WalletPromptProps): ReactElement {
  const text = { ...defaults, ...labels }
  return (
    <>
      <strong>{text.checkWallet}</strong>{' '}
      {expiresAt !== undefined && <TimeLeft key={expiresAt} expiresAt={expiresAt} text={text} />}
    </>
  )
}

function TimeLeft({ expiresAt, text }: { expiresAt: number; text: PromptLabels }): ReactElement {
  const [now, setNow] = useState(Date.now)
  const seconds = Math.floor((expiresAt - now) / 1_000)
  const hasExpired = seconds <= 0
  useEffect(() => {
    if (hasExpired) return
    const timer = setInterval(() => setNow(Date.now()), 1_000)
    return () => clearInterval(timer)
  }, [hasExpired])
  if (hasExpired) return <span>{text.requestExpired}</span>
  // Inside a live region, a screen reader would otherwise read out every tick.
  return (
    <span role="timer" aria-live="off">
      {text.timeLeft(seconds)}
    </span>
  )
}
