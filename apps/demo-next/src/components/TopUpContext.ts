import { type Context, createContext } from 'react'

/** Set while a move waits for money in the play account. */
export type TopUpOffer = { isPending: boolean; topUp(): void } | undefined

export const TopUpContext: Context<TopUpOffer> = createContext<TopUpOffer>(undefined)
