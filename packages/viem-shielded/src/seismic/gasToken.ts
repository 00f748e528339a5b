import type { GasToken } from '../networks/types.js'

/** The private stablecoin in which the testnet's users pay for gas. */
export const sUSDC: GasToken = {
  address: '0x790701048922E265105fd6a4467a2901c2201C43',
  symbol: 'sUSDC',
  decimals: 6,
}
