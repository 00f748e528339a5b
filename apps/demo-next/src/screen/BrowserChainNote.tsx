'use client'

import type { ReactElement } from 'react'
import { useChain } from '../chain/ChainProvider'
import { Button } from '../components/Button'
import { Notice } from '../components/Notice'

/** Explains the limits of a chain that runs in the visitor's browser. */
export function BrowserChainNote(): ReactElement | null {
  const { connection } = useChain()
  if (connection?.kind !== 'browser') return null
  return (
    <Notice tone="info" action={<Button onClick={connection.startOver}>Start over</Button>}>
      This chain runs in your browser, and is kept between visits. The encryption is real, but every
      key is on your device, so it hides nothing from you.
    </Notice>
  )
}
