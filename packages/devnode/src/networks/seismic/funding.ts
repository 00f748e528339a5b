import type { State } from '@shieldkit/evm/internal'
import { type Address, getAddress } from 'viem'
import type { Config } from '../../config.js'
import { DevnodeError } from '../../errors.js'
import { quantity } from '../../rpc/format.js'
import { addTokenBalance, gasToken, hasGasToken, installGasToken, weiPerUnit } from './gasToken.js'

const addressesOf = ({ accounts }: Config) =>
  accounts.map(({ address }) => address.toLowerCase() as Address)

function installAndMint(state: State, config: Config): void {
  installGasToken(state)
  for (const address of addressesOf(config))
    addTokenBalance(state, address, config.balance / weiPerUnit)
}

/** Gives the dev accounts their balance in the gas token. Only the last keeps its native funds. */
export function fundGenesis(state: State, config: Config): void {
  installAndMint(state, config)
  for (const address of addressesOf(config).slice(0, -1))
    state.updateAccount(address, { balance: 0n })
}

/** Adds the gas token to a chain that was made with no profile. It takes nothing from anyone. */
export function addMissingGasToken(state: State, config: Config): void {
  if (hasGasToken(state)) return
  if (state.getAccount(gasToken.address).codeHash)
    throw new DevnodeError(
      `The chain has another contract at the gas token's address, ${gasToken.address}. ` +
        'Leave out the profile, or start a new chain.',
    )
  installAndMint(state, config)
  config.log(
    `Warning: this chain was made with no profile. It now has ${gasToken.symbol}, but accounts ` +
      'keep their native funds, which pay for gas first. Start a new chain to rehearse without them.',
  )
}

/** The faucet's grant under a profile. The answer names the token, as it is not the native one. */
export function grantGasToken(state: State, address: Address, wei: bigint): unknown {
  const units = wei / weiPerUnit
  addTokenBalance(state, address, units)
  return { amount: quantity(units), token: { ...gasToken, address: getAddress(gasToken.address) } }
}
