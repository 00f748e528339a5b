import { type Address, concatHex, type Hex, isAddress } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { zeros } from './computeDepositDataRoot.js'

/** The credentials that send a validator's withdrawals to an address. */
export function makeWithdrawalCredentials(address: Address): Hex {
  // A mistyped address would lose the stake, so its checksum must hold.
  if (!isAddress(address)) invalid('address', '20 bytes of 0x hex, with a right checksum')
  return concatHex(['0x01', zeros(11), address.toLowerCase() as Hex])
}
