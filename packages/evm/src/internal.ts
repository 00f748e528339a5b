// What Shieldkit's other packages use, in Node or a browser. It may change in any release.

export { type Curve, portableCurve } from './crypto/curve.js'
export { keccak, keccakHex } from './crypto/keccak.js'
export { LoadError } from './crypto/loadPairingCurve.js'
export { recoverSigner, type Signature } from './crypto/recoverSigner.js'
export { type Estimate, estimateGas } from './estimateGas.js'
export { type Execution, execute } from './execute.js'
export type {
  Environment,
  FrameMessage,
  FrameView,
  Inspector,
  Outcome,
  RunContext,
  StorageAccess,
} from './inspector.js'
export { countTokens, getIntrinsicGas, tokensPerByte } from './intrinsicGas.js'
export { Machine } from './machine.js'
export { evaluateOpcode } from './operations.js'
export { writeSeismicPredeploys } from './seismic/predeploys.js'
export { createSeismicRules } from './seismic/rules.js'
export { SlotHashes } from './slotHashes.js'
export type { Reader, Write } from './state/overlay.js'
export { type Account, pickMeta, type Slot, State } from './state/state.js'
export type { TransientStorage } from './substate.js'
export { AbiDecoder, type DecodeOptions } from './trace/abiDecoder.js'
export { CallRecorder, type RecordedCall } from './trace/callRecorder.js'
export { CodeIndex } from './trace/codeIndex.js'
export { consoleAddress, decodeConsoleLog } from './trace/consoleLog.js'
export { drawTrace, formatTrace, type TraceOptions } from './trace/formatTrace.js'
export { escapeControls, formatValues } from './trace/formatValue.js'
export { type TracedCall, toTracedCall } from './trace/tracedCall.js'
export type {
  Authorization,
  BlockContext,
  Call,
  CallResult,
  ExecutionRules,
  Log,
  Message,
  TransactionOutcome,
} from './types.js'
export { max, min } from './utils/bigint.js'
export { memoize } from './utils/memoize.js'
