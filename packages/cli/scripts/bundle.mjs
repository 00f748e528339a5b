// Bundles the code that runs Solidity tests. Each thread then loads one file, not a thousand.
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'

await writeBundles([
  { ...forNode, entryPoints: ['dist/forge/runner/thread.js'], outfile: 'dist/bundle/thread.js' },
])
