// Bundles the page that `shieldkit dev` serves, which then needs no React and no bundler from the app.
import { writeBundles } from '../../../scripts/writeBundles.mjs'

await writeBundles([
  {
    platform: 'browser',
    minify: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    entryPoints: ['dist/page.js'],
    outfile: 'dist/bundle/page.js',
  },
])
