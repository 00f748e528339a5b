export { Explorer, type ExplorerProps } from './Explorer.js'
export type { ExplorerArtifact } from './types.js'
