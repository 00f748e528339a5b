'use client'

import type { ReactElement } from 'react'
import { useAddress, useChain } from '../../chain/ChainProvider'
import { usePlayer } from '../../chain/usePlayer'
import { CoinBoard } from './CoinBoard'
import { coin } from './game'
import { useCoin } from './useCoin'

export default function Play(): ReactElement {
  const address = useAddress(coin, 'coin')
  const { prompts } = usePlayer(address)
  const walletRoute = useChain().connection?.kind === 'browser' ? 'none' : 'wallet'
  return <CoinBoard {...useCoin(address)} route={prompts ? walletRoute : 'page'} />
}
