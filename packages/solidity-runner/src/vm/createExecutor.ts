import {
  createSeismicRules,
  type Environment,
  Machine,
  SlotHashes,
  State,
} from '@shieldkit/evm/internal'
import { wasmCurve } from '@shieldkit/evm/internal/node'
import { type Hex, keccak256, stringToBytes, zeroAddress } from 'viem'
import { cheatcodeAddress, defaultSender } from './addresses.js'
import { Executor, type ExecutorSettings } from './Executor.js'

export type ExecutorOptions = Omit<ExecutorSettings, 'machine' | 'gasLimit'> & {
  /** Empty by default. */
  state?: State | undefined
  /** Each field defaults to forge's value. */
  environment?: Partial<Environment> | undefined
  gasLimit?: bigint | undefined
  /** No limit by default, since a test contract holds the code of all that it deploys. */
  codeSizeLimit?: number | undefined
  /** By default a hash of the number. */
  getBlockHash?: ((number: number) => Hex) | undefined
}

/** An executor on Seismic's EVM, with forge's block. */
export function createExecutor(options: ExecutorOptions): Executor {
  const { state = new State({ get: () => null }), gasLimit = 2n ** 30n } = options
  const environment: Environment = {
    origin: defaultSender,
    gasPrice: 0n,
    chainId: 31337n,
    number: 1n,
    timestampMs: 1000n,
    coinbase: zeroAddress,
    gasLimit,
    baseFee: 0n,
    prevRandao: 0n,
    ...options.environment,
  }
  const machine = new Machine({
    chainId: Number(environment.chainId),
    codeSizeLimit: options.codeSizeLimit ?? Number.POSITIVE_INFINITY,
    curve: wasmCurve,
    slotHashes: new SlotHashes(),
    rules: createSeismicRules(wasmCurve),
    getBlockHash: options.getBlockHash ?? ((number) => keccak256(stringToBytes(String(number)))),
  })
  // Solidity checks that a callee has code before it calls a function that returns nothing.
  state.setCode(cheatcodeAddress, '0x00')
  return new Executor({ ...options, machine, gasLimit }, state, environment)
}
