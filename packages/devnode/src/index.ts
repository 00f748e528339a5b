export type { DevAccount } from './accounts.js'
export { createDevnode } from './createDevnode.js'
export type { Artifact } from './deploy/artifact.js'
export {
  type DeployArtifactOptions,
  type Deployment,
  deployArtifact,
} from './deploy/deployArtifact.js'
export type { DevnodeOptions } from './options.js'
export type { Devnode } from './provider.js'
