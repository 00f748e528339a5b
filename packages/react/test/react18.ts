import { createRequire } from 'node:module'

// A Vite alias doesn't reach `require('react')` inside react-dom, wagmi's stores or Testing Library.
// React is CommonJS, so all of them, and every `import`, find it through this cache.
const require = createRequire(import.meta.url)
for (const name of [
  'react',
  'react/jsx-runtime',
  'react/jsx-dev-runtime',
  'react-dom',
  'react-dom/client',
  'react-dom/server',
  'react-dom/test-utils',
]) {
  const older = require.resolve(name.replace(/^[^/]+/, '$&18'))
  require(older)
  require.cache[require.resolve(name)] = require.cache[older]
}
