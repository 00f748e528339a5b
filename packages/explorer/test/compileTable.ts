import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile } from '@shieldkit/solidity'
import type { TestProject } from 'vitest/node'

/** The compiler needs Node, and the component's tests run in a DOM. TEN has no shielded types. */
export default async function compileTable(project: TestProject) {
  const source = readFileSync(join(import.meta.dirname, 'fixtures/Table.sol'), 'utf8')
  const sources = { shielded: source, plain: source.replace(/\bs(uint256|int16|bytes4)\b/g, '$1') }
  for (const [name, text] of Object.entries(sources))
    project.provide(name, (await compile({ sources: { 'Table.sol': text } })).contracts)
}
