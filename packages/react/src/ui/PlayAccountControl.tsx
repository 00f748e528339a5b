'use client'

import type { ReactNode } from 'react'
import { type Address, formatEther } from 'viem'
import { type UsePlayAccountReturnType, usePlayAccount } from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { WalletPrompt } from './WalletPrompt.js'

const defaults = {
  off: 'A play account is a key in this browser that signs your moves, so your wallet stops asking. It needs money for gas, and what is left goes to your wallet when you stop.' as ReactNode,
  starting: 'Funding your play account. If your wallet asks, approve.' as ReactNode,
  active: (_address: Address | undefined): ReactNode => 'Your moves need no prompts.',
  balance: (amount: string, symbol: string): ReactNode =>
    `Your play account has ${amount} ${symbol}.`,
  low: 'That is nearly used up.' as ReactNode,
  stopping: 'Sending what is left back to your wallet…' as ReactNode,
  unfinished:
    'Your play account is off, but may still hold money. Play on, or take the money back.' as ReactNode,
  unavailable:
    'This browser cannot keep the key of a play account, so each move asks your wallet.' as ReactNode,
  start: 'Start play account' as ReactNode,
  topUp: 'Top up' as ReactNode,
  stop: 'Stop and return the rest' as ReactNode,
}

type State = Exclude<UsePlayAccountReturnType['status'], 'disconnected'>

export type PlayAccountControlProps = ControlProps<typeof defaults, ControlView<State>>

function formatAmount(amount: bigint): string {
  return Number(formatEther(amount)).toLocaleString('en', { maximumSignificantDigits: 3 })
}

/**
 * Starts, tops up and stops the connected wallet's play account. The provider needs the `playAccount`
 * option. It shows nothing until a wallet is connected.
 *
 * @example
 * return <PlayAccountControl />
 */
export function PlayAccountControl(props: PlayAccountControlProps): ReactNode {
  const { labels, render, className } = props
  const text = { ...defaults, ...labels }
  const account = usePlayAccount()
  const { status: state, address, balance, symbol = '', isPending, expiresAt } = account
  if (state === 'disconnected') return null

  const getMessage = (): ReactNode => {
    if (expiresAt !== undefined) return <WalletPrompt expiresAt={expiresAt} labels={labels} />
    if (isPending && state !== 'stopping') return text.starting
    if (state !== 'active' && state !== 'low') return text[state]
    return (
      <>
        {text.active(address)}
        {balance !== undefined && <> {text.balance(formatAmount(balance), symbol)}</>}
        {state === 'low' && <> {text.low}</>}
      </>
    )
  }
  const actions = offered[state].map((name) => ({
    name,
    label: text[name],
    onClick: () => account[name](),
    // Stopping must stay possible while a top-up's prompt goes unanswered.
    disabled: name === 'stop' ? state === 'stopping' : isPending,
    primary: name !== 'stop',
  }))
  const error = state === 'unavailable' ? undefined : toErrorText(account.error, props)
  const view = { state, message: getMessage(), error, actions }
  return <Control name="play-account" view={view} render={render} className={className} />
}

const offered: Record<State, readonly ('start' | 'topUp' | 'stop')[]> = {
  unavailable: [],
  off: ['start'],
  starting: ['start'],
  active: ['stop'],
  low: ['topUp', 'stop'],
  stopping: ['stop'],
  unfinished: ['start', 'stop'],
}
