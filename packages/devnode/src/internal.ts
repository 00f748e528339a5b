// What Shieldkit's other packages use. It may change in any release.

export { keccakHex } from './crypto/keccak.js'
export { type Execution, execute } from './evm/execute.js'
export type {
  Environment,
  FrameMessage,
  FrameView,
  Inspector,
  Outcome,
  RunContext,
  StorageAccess,
} from './evm/inspector.js'
export { getIntrinsicGas } from './evm/intrinsicGas.js'
export { Machine } from './evm/machine.js'
export { SlotHashes } from './evm/slotHashes.js'
export type { TransientStorage } from './evm/substate.js'
export type { Authorization, BlockContext, Call, CallResult, Log, Message } from './evm/types.js'
export { writePredeploys as writeSeismicPredeploys } from './networks/seismic/predeploys.js'
export { createExecutionRules as createSeismicRules } from './networks/seismic/rules.js'
export { wasmCurve } from './server/fastCurve.js'
export { startServer } from './server/startServer.js'
export { useWasmKeccak } from './server/wasmKeccak.js'
export { type Account, type Slot, State } from './state/state.js'
export { AbiDecoder, type DecodeOptions } from './trace/abiDecoder.js'
export { CallRecorder, type RecordedCall } from './trace/callRecorder.js'
export { consoleAddress, decodeConsoleLog } from './trace/consoleLog.js'
export { formatTrace, type TraceOptions } from './trace/formatTrace.js'
export { escapeControls, formatValues } from './trace/formatValue.js'
