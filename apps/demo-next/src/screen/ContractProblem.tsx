'use client'

import type { ReactElement } from 'react'
import { useChain } from '../chain/ChainProvider'
import { Notice } from '../components/Notice'

/** Shows why the contracts that were last saved are not the ones in play. */
export function ContractProblem(): ReactElement | null {
  const { contractProblem } = useChain()
  if (!contractProblem) return null
  return (
    <Notice tone="problem">
      <strong>Your change is not deployed.</strong> The last working contracts are still in play.
      <pre>{contractProblem}</pre>
    </Notice>
  )
}
