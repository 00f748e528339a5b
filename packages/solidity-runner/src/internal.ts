// What `shieldkit test` calls. It is not public: any of it may change in any release.
export { type ForgeProject, readForgeProject } from './project/ForgeProject.js'
export { readSetting } from './project/readTestSettings.js'
export type { Terminal } from './report/Terminal.js'
export { selectFiles } from './runner/createFilter.js'
export { runTests } from './runner/runTests.js'
