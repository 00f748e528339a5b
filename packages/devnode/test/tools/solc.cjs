#!/usr/bin/env node
// Stands in for the solc binary, which forge would download.
const { readFileSync } = require('node:fs')

if (process.argv.includes('--version')) {
  const { version } = require('solc/package.json')
  console.log(`solc, the solidity compiler\nVersion: ${version}+commit.00000000`)
} else console.log(require('solc').compile(readFileSync(0, 'utf8')))
