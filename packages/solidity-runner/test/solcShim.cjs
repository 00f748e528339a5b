#!/usr/bin/env node
// Stands in for the solc program, which forge would otherwise download.
if (process.argv.includes('--version'))
  console.log(`solc\nVersion: ${require('solc/package.json').version}+commit.00000000.Linux.g++`)
else process.stdout.write(require('solc').compile(require('node:fs').readFileSync(0, 'utf8')))
