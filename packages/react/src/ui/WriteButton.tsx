'use client'

import type { ComponentType, ReactNode } from 'react'
import type { ShieldedWritePhase } from '../index.js'
import { Button, type ButtonProps, Control, type ControlView } from './Control.js'
import { isUnderWay, useWriteView, type WriteStatusProps } from './WriteStatus.js'

export type WriteButtonProps = Omit<WriteStatusProps, 'render'> &
  Omit<ButtonProps, 'className'> & {
    /** The app's own button, which gets the props of a `<button>`. */
    as?: ComponentType<ButtonProps> | 'button' | undefined
    /** Replaces the markup around the button. */
    render?:
      | ((view: ControlView<ShieldedWritePhase> & { button: ReactNode }) => ReactNode)
      | undefined
  }

/**
 * A button for a write, with a `WriteStatus` under it. It takes no clicks while the write is under
 * way, so a double click sends once. Start the write in `onClick`, or in its form's `onSubmit`.
 *
 * @example
 * const hit = useShieldedWrite({ address, abi, functionName: 'hit' })
 * return <WriteButton write={hit} onClick={() => hit.write()}>Hit</WriteButton>
 */
export function WriteButton(props: WriteButtonProps): ReactNode {
  const { write, playAccount, labels, formatError, render, className, ...own } = props
  const { as: Element = Button, disabled, ...rest } = own
  const view = useWriteView({ write, playAccount, labels, formatError })
  const button = (
    <Element type="button" data-primary {...rest} disabled={disabled || isUnderWay(write)} />
  )
  return (
    <Control name="write" view={{ ...view, button }} render={render} className={className}>
      {button}
    </Control>
  )
}
