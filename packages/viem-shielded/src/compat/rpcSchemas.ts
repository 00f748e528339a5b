import type { BlockTag, Hex } from 'viem'
import type { SeismicTransactionRequest } from './transaction.js'

type Schema<method extends string> = {
  Method: method
  Parameters: [request: Hex | SeismicTransactionRequest, block?: Hex | BlockTag]
  ReturnType: Hex
}

// Apps use these for their types, as in `rpcSchema<typeof seismicRpcSchema>()`.

export const callRpcSchema: Schema<'eth_call'> = {
  Method: 'eth_call',
  Parameters: ['0x'],
  ReturnType: '0x',
}

export const estimateGasRpcSchema: Schema<'eth_estimateGas'> = {
  Method: 'eth_estimateGas',
  Parameters: ['0x'],
  ReturnType: '0x',
}

export const seismicRpcSchema: [Schema<'eth_estimateGas'>, Schema<'eth_call'>] = [
  estimateGasRpcSchema,
  callRpcSchema,
]
