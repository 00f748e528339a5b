// Bundles the code that runs Solidity tests. Each thread then loads a few files, not a thousand.
// What few tests need, such as word lists and pairing curves, is split off.
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'

await writeBundles([
  {
    ...forNode,
    entryPoints: ['dist/runner/thread.js'],
    outdir: 'dist/bundle',
    splitting: true,
  },
])
