'use client'

import type { ReactElement } from 'react'
import { useAddress } from '../../chain/ChainProvider'
import { walnut } from './game'
import { useWalnut } from './useWalnut'
import { WalnutBoard } from './WalnutBoard'

export default function Play(): ReactElement {
  return <WalnutBoard {...useWalnut(useAddress(walnut, 'walnut'))} />
}
