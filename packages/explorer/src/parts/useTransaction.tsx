import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactElement } from 'react'
import type { Hex } from 'viem'
import { useLoaded } from '../context.js'
import { loadTransaction, type Transaction } from '../data/transaction.js'

export function useTransaction(id: Hex): UseQueryResult<Transaction | null> {
  return useLoaded(
    ['transaction', id],
    (source) => loadTransaction(source, id),
    (found) => found !== null && found.status !== 'pending',
  )
}

const statuses = {
  succeeded: ['succeeded', 'good'],
  failed: ['failed', 'bad'],
  refused: ['not sent', 'bad'],
  pending: ['pending', 'unknown'],
  hidden: ['private', 'private'],
} as const

export function StatusTag({ status }: Pick<Transaction, 'status'>): ReactElement {
  const [text, tone] = statuses[status ?? 'hidden']
  return (
    <span className="sk-tag" data-tone={tone}>
      {text}
    </span>
  )
}
