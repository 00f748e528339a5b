'use client'

import { useShieldedWallet } from '@shieldkit/react'
import type { ReactElement } from 'react'
import { useAddress, useChain } from '../../chain/ChainProvider'
import { CoinBoard } from './CoinBoard'
import { coin } from './game'
import { useCoin } from './useCoin'

export default function Play(): ReactElement {
  const isBurner = useShieldedWallet().walletClient?.account.type === 'local'
  const walletRoute = useChain().connection?.kind === 'browser' ? 'none' : 'wallet'
  const board = useCoin(useAddress(coin, 'coin'))
  return <CoinBoard {...board} route={isBurner ? 'page' : walletRoute} />
}
