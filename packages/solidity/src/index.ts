export { compile } from './compile.js'
export { CompileError, type Diagnostic } from './diagnostics.js'
export {
  type BuildContractsParameters,
  type BuildContractsResult,
  buildContracts,
} from './tool/buildContracts.js'
export { type WatchContractsParameters, watchContracts } from './tool/watchContracts.js'
export type { CompiledContract, CompileParameters, CompileResult } from './types.js'
