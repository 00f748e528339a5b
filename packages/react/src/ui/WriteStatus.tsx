'use client'

import { type ReactNode, useState } from 'react'
import {
  type ShieldedWritePhase,
  TransactionRevertedError,
  type UsePlayAccountReturnType,
} from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { WalletPrompt } from './WalletPrompt.js'

const defaults = {
  idle: undefined as ReactNode,
  signing: 'Waiting for the signature…' as ReactNode,
  sending: 'Sending…' as ReactNode,
  confirming: 'Waiting for the next block…' as ReactNode,
  confirmed: 'Done.' as ReactNode,
  askWhy: 'Ask why' as ReactNode,
  needsTopUp: 'Your play account needs more money for this move.' as ReactNode,
  topUp: 'Top up and go on' as ReactNode,
}

type Write = {
  phase: ShieldedWritePhase
  error: Error | null
  expiresAt?: number | undefined
  fetchRevertReason?: (() => Promise<unknown>) | undefined
}

export type WriteStatusProps = ControlProps<typeof defaults, ControlView<ShieldedWritePhase>> & {
  /** What `useShieldedWrite`, `useSRC20Transfer` or `useSRC20Approve` returned. */
  write: Write
  /** What `usePlayAccount` returned. A write that waits for funds then offers a top-up. */
  playAccount?: Pick<UsePlayAccountReturnType, 'isWriteWaiting' | 'isPending' | 'topUp'> | undefined
}

export function isUnderWay({ phase }: Write): boolean {
  return phase === 'signing' || phase === 'sending' || phase === 'confirming'
}

export function useWriteView(props: WriteStatusProps): ControlView<ShieldedWritePhase> {
  const { write, playAccount, labels } = props
  const { phase: state, error, expiresAt, fetchRevertReason } = write
  const text = { ...defaults, ...labels }
  const [askingAbout, setAskingAbout] = useState<Error>()

  if (state === 'reverted' || state === 'failed') {
    const view = { state, message: undefined, error: toErrorText(error, props), actions: [] }
    if (!(error instanceof TransactionRevertedError) || !fetchRevertReason) return view
    // The reason is private too, so a wallet that prompts must sign once more to learn it.
    const onClick = () => {
      setAskingAbout(error)
      const done = () => setAskingAbout(undefined)
      fetchRevertReason().then(done, done)
    }
    const disabled = askingAbout === error
    return {
      ...view,
      message: disabled ? <WalletPrompt labels={labels} /> : undefined,
      actions: [{ name: 'askWhy', label: text.askWhy, onClick, disabled }],
    }
  }
  if (playAccount?.isWriteWaiting && isUnderWay(write)) {
    const { topUp: onClick, isPending: disabled } = playAccount
    const actions = [{ name: 'topUp', label: text.topUp, onClick, disabled }]
    return { state, message: text.needsTopUp, error: undefined, actions }
  }
  const message =
    expiresAt === undefined ? text[state] : <WalletPrompt expiresAt={expiresAt} labels={labels} />
  return { state, message, error: undefined, actions: [] }
}

/**
 * One line on a write: its phase, the time left to approve it, and why it failed. Use it where several
 * buttons share one hook.
 *
 * @example
 * const move = useShieldedWrite({ address, abi })
 * return <WriteStatus write={move} labels={{ confirmed: 'Hit!' }} />
 */
export function WriteStatus(props: WriteStatusProps): ReactNode {
  const { render, className } = props
  return <Control name="write" view={useWriteView(props)} render={render} className={className} />
}
