import { type ReactElement, useEffect, useState } from 'react'

/** Points to an open prompt, and counts down to when its request expires. */
export function CheckWallet({ expiresAt }: { expiresAt: number | undefined }): ReactElement {
  return (
    <>
      <strong>Check your wallet.</strong>{' '}
      {expiresAt !== undefined && <TimeLeft key={expiresAt} expiresAt={expiresAt} />}
    </>
  )
}

function TimeLeft({ expiresAt }: { expiresAt: number }): ReactElement {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1_000)
    return () => clearInterval(timer)
  }, [])
  const seconds = Math.floor((expiresAt - now) / 1_000)
  if (seconds <= 0) return <span>The request has expired: reject it there, and try again.</span>
  const time = seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`
  // A screen reader does not read out each tick of a timer.
  return <span role="timer">About {time} left to approve.</span>
}
