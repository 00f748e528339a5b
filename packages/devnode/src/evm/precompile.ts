import { EVMError, type ExecResult } from '@ethereumjs/evm'
import { numberToHex } from 'viem'
import type { Precompile } from './types.js'

export type PrecompileDefinition = {
  address: number
  /** Either of these may throw on bad input. That fails the call, and burns its gas. */
  gas(input: Uint8Array): number
  run(input: Uint8Array): Uint8Array | Promise<Uint8Array>
}

/** Checks that an input has from `min` to `max` bytes. */
export function checkLength(input: Uint8Array, min: number, max: number = min): void {
  if (input.length < min || input.length > max) throw new RangeError('Wrong input length.')
}

export function toPrecompile({ address, gas, run }: PrecompileDefinition): Precompile {
  const { OUT_OF_GAS } = EVMError.errorMessages
  return {
    address: numberToHex(address, { size: 20 }),
    async function({ data, gasLimit }): Promise<ExecResult> {
      const fail = (error: EVMError['error']) => ({
        executionGasUsed: gasLimit,
        returnValue: new Uint8Array(),
        exceptionError: new EVMError(error),
      })
      try {
        const cost = BigInt(gas(data))
        if (cost > gasLimit) return fail(OUT_OF_GAS)
        return { executionGasUsed: cost, returnValue: await run(data) }
      } catch {
        return fail('invalid precompile input' as EVMError['error'])
      }
    },
  }
}
