import type { State } from '@shieldkit/evm/internal'
import { type Address, concatHex, keccak256, numberToHex, pad, stringToHex } from 'viem'
import { GasToken } from '../../generated/runtimeCode.js'

/** The private stablecoin that pays for gas on the testnet, at its address there. */
export const gasToken = {
  address: '0x790701048922e265105fd6a4467a2901c2201c43',
  symbol: 'sUSDC',
  decimals: 6,
} as const

/** One whole token equals one whole unit of the native currency. */
export const weiPerUnit: bigint = 10n ** BigInt(18 - gasToken.decimals)

/** SRC20's storage layout. Stored chains keep the token's code, so these can never change. */
const slots = { name: 0n, symbol: 1n, supply: 3n, balances: 4n }

/** Marks a chain whose gas token the node installed, as opposed to any code at that address. */
const installedKey = 'seismic:gasToken'

/** `decimals` is immutable, so the compiler leaves a `PUSH32` of zero for the constructor to fill. */
const decimalsPlaceholder = `7f${'00'.repeat(32)}`

export function hasGasToken(state: State): boolean {
  return state.getMeta(installedKey) !== null
}

/** Writes what the token's constructor would. */
export function installGasToken(state: State): void {
  const decimals = `7f${gasToken.decimals.toString(16).padStart(64, '0')}`
  state.setCode(gasToken.address, `0x${GasToken.slice(2).replace(decimalsPlaceholder, decimals)}`)
  setShortString(state, slots.name, 'Shielded USD Coin')
  setShortString(state, slots.symbol, gasToken.symbol)
  state.setMeta(installedKey, '1')
}

/** Solidity keeps a string of under 32 bytes in one slot, with twice its length in the last byte. */
function setShortString(state: State, slot: bigint, text: string): void {
  const value = BigInt(stringToHex(text, { size: 32 })) + BigInt(text.length * 2)
  state.setSlot(gasToken.address, slot, { value, isPrivate: false })
}

function getBalanceSlot(owner: Address): bigint {
  return BigInt(keccak256(concatHex([pad(owner), numberToHex(slots.balances, { size: 32 })])))
}

export function getTokenBalance(state: State, owner: Address): bigint {
  return state.getSlot(gasToken.address, getBalanceSlot(owner)).value
}

/** Mints `units`, or burns them if negative. It writes only private slots, and emits no log. */
export function addTokenBalance(state: State, owner: Address, units: bigint): void {
  // Unsigned calls run as the zero address, so anyone could read what it held.
  if (BigInt(owner) === 0n) return
  for (const slot of [getBalanceSlot(owner), slots.supply]) {
    const value = BigInt.asUintN(256, state.getSlot(gasToken.address, slot).value + units)
    state.setSlot(gasToken.address, slot, { value, isPrivate: true })
  }
}
