'use client'

import type { ReactElement } from 'react'
import { useAddress } from '../../chain/ChainProvider'
import { ClownBoard } from './ClownBoard'
import { clown } from './game'
import { useClown } from './useClown'

export default function Play(): ReactElement {
  return <ClownBoard {...useClown(useAddress(clown, 'clown'))} />
}
