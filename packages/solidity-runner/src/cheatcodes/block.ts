import type { Environment } from '@shieldkit/evm/internal'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'

function setter(signature: string, toFields: (value: bigint) => Partial<Environment>): Cheatcode {
  return cheatcode(signature, ([value], { environment }) => {
    Object.assign(environment, toFields(BigInt(String(value))))
  })
}

function checkUint64(value: bigint, what: string): bigint {
  if (value >= 2n ** 64n) throw new CheatcodeError(`${what} must be less than 2^64`)
  return value
}

/** The cheatcodes that read and set the block and the transaction. */
export const blockCheatcodes: Cheatcode[] = [
  setter('warp(uint256)', (seconds) => ({ timestampMs: seconds * 1000n })),
  setter('roll(uint256)', (number) => ({ number })),
  setter('fee(uint256)', (fee) => ({ baseFee: checkUint64(fee, 'vm.fee: base fee') })),
  setter('chainId(uint256)', (id) => ({ chainId: checkUint64(id, 'vm.chainId: chain ID') })),
  setter('txGasPrice(uint256)', (price) => ({
    gasPrice: checkUint64(price, 'vm.txGasPrice: gas price'),
  })),
  setter('prevrandao(uint256)', (prevRandao) => ({ prevRandao })),
  setter('prevrandao(bytes32)', (prevRandao) => ({ prevRandao })),
  cheatcode('coinbase(address)', ([coinbase], { environment }) => {
    environment.coinbase = coinbase
  }),
  cheatcode('setBlockhash(uint256,bytes32)', ([number, hash], { environment }) => {
    if (number > environment.number)
      throw new CheatcodeError(
        'vm.setBlockhash: block number must be less than or equal to the current block number',
      )
    environment.blockHashes = new Map(environment.blockHashes).set(number, hash)
  }),
  cheatcode('getBlockNumber() returns (uint256)', (_, { environment }) => environment.number),
  cheatcode('getChainId() returns (uint256)', (_, { environment }) => environment.chainId),
  cheatcode(
    'getBlockTimestamp() returns (uint256)',
    (_, { environment }) => environment.timestampMs / 1000n,
  ),
]
