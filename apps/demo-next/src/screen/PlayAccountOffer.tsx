'use client'

import { lazy, type ReactElement, Suspense } from 'react'
import { useIsOwnWallet } from '../chain/ChainProvider'

const PlayAccountPanel = lazy(() => import('./PlayAccountPanel'))

/** Offers a play account to a visitor who has connected a wallet. Alice and Bob need none. */
export function PlayAccountOffer(): ReactElement {
  return <Suspense>{useIsOwnWallet() && <PlayAccountPanel />}</Suspense>
}
