import type { WriteStatusProps } from '@shieldkit/react/ui'
import { type Context, createContext } from 'react'

/** Set while a move waits for money in the play account. */
export type TopUpOffer = WriteStatusProps['playAccount']

export const TopUpContext: Context<TopUpOffer> = createContext<TopUpOffer>(undefined)
