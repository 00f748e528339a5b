export { deployArtifact } from '../deploy/deployArtifact.js'
export { createWorkerDevnode, type WorkerDevnodeOptions } from './createWorkerDevnode.js'
