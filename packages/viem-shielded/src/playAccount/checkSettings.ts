import { InvalidParameterError } from '../errors/usage.js'
import type { PlayAccountOptions } from './types.js'

/** It leaves the entries of `contracts` alone: one may come from a link, and fails only its own calls. */
export function checkSettings(options: PlayAccountOptions): PlayAccountOptions {
  const {
    allowance,
    contracts,
    stake = 0n,
    signIn = {},
  }: Partial<Record<keyof PlayAccountOptions, unknown>> = options ?? {}
  if (typeof allowance !== 'bigint' || allowance <= 0n)
    throw new InvalidParameterError(
      "A play account's allowance must be a bigint above zero, such as parseEther('0.05').",
    )
  if (typeof stake !== 'bigint' || stake < 0n)
    throw new InvalidParameterError(
      "A play account's stake must be a bigint that is not negative, such as parseEther('1').",
    )
  if (!Array.isArray(contracts) && typeof contracts !== 'function') throw badContracts()
  if (typeof signIn !== 'object')
    throw new InvalidParameterError("A play account's signIn must be an object: { address }.")
  return options
}

export function badContracts(): InvalidParameterError {
  return new InvalidParameterError(
    "A play account's contracts must be a list of the addresses that it may write to, or a function that says so of one.",
  )
}

/** What the account is filled up to. */
export function getTarget({ allowance, stake = 0n }: PlayAccountOptions): bigint {
  return allowance + stake
}
