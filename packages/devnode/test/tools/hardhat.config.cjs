require('@nomicfoundation/hardhat-ignition')
const { join } = require('node:path')

const { HOME, NODE_URL } = process.env

module.exports = {
  networks: { localhost: { url: NODE_URL } },
  // With no sources, Hardhat downloads no compiler.
  paths: Object.fromEntries(
    ['sources', 'cache', 'artifacts', 'ignition'].map((name) => [name, join(HOME, name)]),
  ),
}
