import { readFile } from 'node:fs/promises'
import solc from 'solc'
import { expect, test } from 'vitest'

test('SignIn.sol builds with stock solc, with no warning', async () => {
  const path = new URL('../../contracts/auth/SignIn.sol', import.meta.url)
  const sources = { 'SignIn.sol': { content: await readFile(path, 'utf8') } }
  const settings = { outputSelection: { '*': { '*': ['abi'] } } }
  const output = JSON.parse(
    solc.compile(JSON.stringify({ language: 'Solidity', sources, settings })),
  )
  expect(output.errors).toBeUndefined()
  expect(output.contracts['SignIn.sol']).toHaveProperty('SignIn')
})
