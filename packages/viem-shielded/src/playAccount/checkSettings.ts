import { isAddress } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import type { PlayAccountOptions } from './types.js'

export function checkSettings(options: PlayAccountOptions): PlayAccountOptions {
  const { allowance, contracts }: Partial<PlayAccountOptions> = options ?? {}
  if (typeof allowance !== 'bigint' || allowance <= 0n)
    throw new InvalidParameterError(
      "A play account's allowance must be a bigint above zero, such as parseEther('0.05').",
    )
  const isValid = (contract: unknown) =>
    contract === undefined || isAddress(`${contract}`, { strict: false })
  if (!Array.isArray(contracts) || !contracts.every(isValid))
    throw new InvalidParameterError(
      "A play account's contracts must be a list of the addresses that it may write to.",
    )
  return options
}
