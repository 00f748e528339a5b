'use client'

import type { ReactElement } from 'react'
import { useAddress, useChain } from '../../chain/ChainProvider'
import { token } from './game'
import { Token } from './Token'

const nobody = [] as const

export default function Play(): ReactElement {
  const playerKeys = useChain().connection?.playerKeys ?? nobody
  return <Token address={useAddress(token, 'hush')} playerKeys={playerKeys} />
}
