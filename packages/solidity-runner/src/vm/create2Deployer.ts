import type { Hex } from 'viem'

/** A factory that behaves as forge's does: it takes a salt and initcode, and returns the address. */
export const create2DeployerCode: Hex = `0x${[
  '60203603', // size = calldatasize() - 32
  '8060205f37', // calldatacopy(0, 32, size)
  '5f35905f34f5', // address = create2(callvalue(), 0, size, calldataload(0))
  '8015601b57', // if it is zero, jump to the last line
  '5f526014600cf3', // return its 20 bytes
  '5b5f5ffd', // revert(0, 0)
].join('')}`
