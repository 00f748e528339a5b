// What Shieldkit's other packages share with the compiler. None of it is promised to users.
export { type FoundryConfig, readFoundryConfig } from './foundry/readFoundryConfig.js'
export { findSourceLine, type MappedContract, type SourceMap } from './output/sourceMaps.js'
export { readText } from './sources/readText.js'
export { Builder, type BuildParameters, type BuildResult } from './tool/Builder.js'
export { formatLibraryWarnings } from './tool/formatLibraryWarnings.js'
export { createProgress } from './tool/progress.js'
export { watchProject } from './tool/watchContracts.js'
export { UsageError } from './UsageError.js'
