import { parseEther } from 'viem'

/** What a wallet gives its play account for gas, in the currency that pays for it on the chain. */
export const allowance: bigint = parseEther('0.05')
